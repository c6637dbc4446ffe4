#include "engine/core/dates.h"
#include "tests/ui/window_driver.h"
#include "ui/shell/language_menu.h"

#include <QAction>
#include <QApplication>
#include <QDir>
#include <QListWidget>
#include <QMessageBox>
#include <QSettings>
#include <QTextBrowser>

namespace wayfold::test {
namespace {

TEST(Manual, OpensOnTheStudysPageHoldsEveryPageAndFollowsLinks) {
    WindowDriver user;
    user.click("sample.shares");
    user.settle();
    user.press(Qt::Key_F1);
    auto* text = user.window().findChild<QTextBrowser*>("manualText");
    ASSERT_TRUE(text && text->isVisible());
    EXPECT_THAT(text->toPlainText().toStdString(), testing::StartsWith("Market shares"));
    emit text->anchorClicked(QUrl("data.md#limits"));
    EXPECT_THAT(text->toPlainText().mid(text->textCursor().position()).toStdString(), testing::StartsWith("Limits"));

    const auto* pages = user.window().findChild<QListWidget*>("manualPages");
    EXPECT_EQ(pages->count(), QDir(":/docs").count());
    for (int row = 0; row < pages->count(); ++row)
        EXPECT_FALSE(pages->item(row)->text().isEmpty()) << row;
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
