#include "engine/core/dates.h"
#include "tests/ui/window_driver.h"
#include "ui/common/help.h"
#include "ui/shell/language_menu.h"

#include <QAction>
#include <QApplication>
#include <QDir>
#include <QListWidget>
#include <QMessageBox>
#include <QRegularExpression>
#include <QSettings>
#include <QTextBlock>
#include <QTextBrowser>

namespace wayfold::test {
namespace {

TEST(Manual, OpensOnTheStudysPageHoldsEveryPageAndFollowsLinks) {
    WindowDriver user;
    user.click("sample.shares");
    user.settle();
    user.find("run")->setFocus();
    user.press(Qt::Key_F1);
    auto* text = user.window().findChild<QTextBrowser*>("manualText");
    ASSERT_TRUE(text && text->isVisible());
    EXPECT_THAT(text->toPlainText().toStdString(), testing::StartsWith("Market shares"));
    emit text->anchorClicked(QUrl("data.md#limits"));
    EXPECT_THAT(text->toPlainText().mid(text->textCursor().position()).toStdString(), testing::StartsWith("Limits"));

    const auto* pages = user.window().findChild<QListWidget*>("manualPages");
    EXPECT_EQ(pages->count(), QDir(":/docs", "*.md").count());
    for (int row = 0; row < pages->count(); ++row)
        EXPECT_FALSE(pages->item(row)->text().isEmpty()) << row;
}

QTextBrowser& manualOf(WindowDriver& user) {
    auto* text = user.window().findChild<QTextBrowser*>("manualText");
    if (!text || !text->isVisible())
        throw std::runtime_error("The manual is not open.");
    return *text;
}

/// The heading at or above the manual's cursor, and what is selected there.
std::string placeIn(const QTextBrowser& text) {
    QTextBlock block = text.textCursor().block();
    while (block.isValid() && block.blockFormat().headingLevel() == 0)
        block = block.previous();
    return (block.text() + " " + text.textCursor().selectedText()).trimmed().toStdString();
}

TEST(Manual, OpensAtTheFieldOrFigureThatHasTheFocus) {
    WindowDriver user;
    user.click("sample.shares");
    user.settle();
    const auto helpOn = [&](QWidget* widget) {
        user.window().activateWindow();
        widget->setFocus();
        user.press(Qt::Key_F1);
        return placeIn(manualOf(user));
    };
    user.pickTab("steps", 0);
    user.pickTab("dataTabs", 1);
    EXPECT_EQ(helpOn(user.find("shares.period")), "[shares] period");
    user.run();
    EXPECT_THAT(helpOn(user.find("share_course")->findChild<QWidget*>("plot")), HasSubstr("hares"));
    EXPECT_THAT(manualOf(user).toPlainText().toStdString(), testing::StartsWith("How to read each figure"));
}

TEST(Manual, FindsAKeyUnderTheStudysOwnKindAndLearner) {
    WindowDriver user;
    const auto tableAfter = [&](const std::string& kind, const std::string& key) {
        Study study;
        study.set("kind", kind);
        study.set("models", Value::list({Value::map({{"learner", "mlp"}})}));
        ui::showHelp(&user.window(), ui::HelpTopic::ofKey(study, key));
        return std::pair(placeIn(manualOf(user)), manualOf(user).textCursor().position());
    };
    EXPECT_EQ(tableAfter("choice", "attributes.3.name").first, "[[attributes]] name");
    EXPECT_EQ(tableAfter("zones", "data.join.0.file").first, "[[data.join]] file");
    const auto [ofChoices, earlier] = tableAfter("choice", "models.0.hidden");
    const auto [ofSpeeds, later] = tableAfter("speed", "models.0.hidden");
    EXPECT_EQ(ofChoices, "learner = \"mlp\" hidden");
    EXPECT_EQ(ofSpeeds, ofChoices);
    EXPECT_LT(earlier, later);
}

TEST(Manual, ShowsTheWalkThroughsPictures) {
    WindowDriver user;
    for (const char* kind : {"choice", "delay", "zones", "speed", "shares"}) {
        ui::showHelp(&user.window(), ui::HelpTopic::ofKind(kind));
        const QString picture =
            QRegularExpression(R"(images/[\w-]+\.png)").match(manualOf(user).toMarkdown()).captured();
        EXPECT_EQ(manualOf(user).loadResource(QTextDocument::ImageResource, picture).value<QImage>().width(), 720)
            << kind;
    }
}

TEST(LanguageMenu, SetsNumbersAndDatesForTheNextStart) {
    constexpr double newYearsEve = 1'735'689'540;
    WindowDriver user;
    user.inDialog([&] { user.window().findChild<QAction*>("language.de_DE")->trigger(); },
                  [] { static_cast<QMessageBox*>(QApplication::activeModalWidget())->accept(); });
    EXPECT_EQ(formatMinute(newYearsEve), "2024-12-31 23:59");
    ui::adoptChosenLanguage();
    EXPECT_EQ(formatMinute(newYearsEve), "31.12.2024 23:59");
    EXPECT_EQ(formatNumber(1234.5, 1), "1.234,5");
    QLocale::setDefault(QLocale::c());
    QSettings().remove("language");
}

} // namespace
} // namespace wayfold::test
