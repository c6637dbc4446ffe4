#include "engine/kinds/choice/sample.h"
#include "engine/kinds/delay/sample.h"
#include "engine/kinds/shares/sample.h"
#include "engine/kinds/speed/sample.h"
#include "tests/support/own_words.h"
#include "tests/support/zone_support.h"
#include "tests/ui/window_driver.h"
#include "ui/charts/figure_view.h"
#include "ui/common/application.h"
#include "ui/common/help.h"
#include "ui/common/text.h"
#include "ui/pages/contents_list.h"
#include "ui/report/report.h"
#include "ui/shell/workspace.h"

#include <QAbstractButton>
#include <QAbstractItemView>
#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QRegularExpression>
#include <QTableView>
#include <QTest>
#include <QTextBrowser>
#include <set>

namespace wayfold::test {
namespace {

SampleStudy smallSampleOf(const std::string& kind) {
    if (kind == "choice")
        return choiceSample(300);
    if (kind == "delay")
        return delaySample(20);
    if (kind == "speed")
        return speedSample(4);
    return kind == "zones" ? zoneSample(16, 21) : shareSample();
}

void addTextsOf(const Figure& figure, QStringList& texts) {
    for (const Panel& panel : figure.panels) {
        for (const Strings& some :
             std::vector<Strings>{{panel.title, panel.x.title, panel.y.title, panel.heatmap.title},
                                  panel.x.categories,
                                  panel.y.categories,
                                  panel.ranks.names})
            texts << ui::qt(joined(some, "\n"));
        for (const Series& series : panel.series)
            texts << ui::qt(series.name) << ui::qt(joined(series.labels, "\n"));
    }
}

void addTextsOf(const QAbstractItemModel& model, QStringList& texts) {
    for (int column = 0; column < model.columnCount({}); ++column) {
        texts << model.headerData(column, Qt::Horizontal).toString().simplified();
        for (int row = 0; row < std::min(model.rowCount(), 200); ++row)
            texts << model.index(row, column).data().toString();
    }
}

void addVisibleTexts(const QWidget& window, QStringList& texts) {
    for (QWidget* widget : window.findChildren<QWidget*>()) {
        if (!widget->isVisible())
            continue;
        if (const auto* label = qobject_cast<QLabel*>(widget))
            texts << label->text();
        if (const auto* field = qobject_cast<QLineEdit*>(widget))
            texts << field->placeholderText();
        if (const auto* button = qobject_cast<QAbstractButton*>(widget))
            texts << button->text();
        if (const auto* box = qobject_cast<QComboBox*>(widget))
            addTextsOf(*box->model(), texts);
        if (const auto* view = qobject_cast<QAbstractItemView*>(widget))
            addTextsOf(*view->model(), texts);
        if (const auto* view = qobject_cast<ui::FigureView*>(widget)) {
            addTextsOf(view->shown(), texts);
            EXPECT_THAT(view->shown().summary,
                        AllOf(testing::AnyOf(IsEmpty(), testing::EndsWith(".")), Not(HasSubstr("nan"))))
                << view->shown().title;
        }
    }
}

/// Words with an underscore, names with a prefix, and the names of the run's models. In English, a model's id may be a
/// word of a sentence, and counts only in quotes or alone.
Strings idsIn(const QString& text, const Result& result, const SampleStudy& sample, bool isEnglish) {
    QStringList patterns = {R"([\w:]*[a-z0-9]_[a-z0-9]\w*(\.csv)?)", R"(\b(search|past|market|asc|bound|weather):\w+)",
                            R"(\b(speed|volume|neighbours|calendar|recent|usual|network|holiday)=\w+)",
                            R"(\b(xgboost|mnl|mlp|knn|msm1|msm2b)\b)"};
    for (const FittedEntry& model : result.models)
        if (!model.name.starts_with("by "))
            patterns << QString(isEnglish ? R"((^|“)%1(”|$))" : R"((?<![\w-])%1\b)")
                            .arg(QRegularExpression::escape(ui::qt(model.name)));
    std::string usersOwn = joined(sample.table.names());
    for (const auto& [name, content] : sample.sideFiles)
        usersOwn += content.substr(0, 400);

    std::set<std::string> found;
    for (const QRegularExpressionMatch& match :
         QRegularExpression(patterns.join('|'), QRegularExpression::MultilineOption).globalMatch(text)) {
        const std::string word = match.captured().toStdString();
        if (!word.ends_with(".csv") &&
            (word.find('_') == std::string::npos || usersOwn.find(word) == std::string::npos))
            found.insert(word +
                         " in: " + text.mid(std::max<qsizetype>(0, match.capturedStart() - 30), 80).toStdString());
    }
    return {found.begin(), found.end()};
}

class WhatPeopleRead : public testing::TestWithParam<std::tuple<const char*, const char*>> {
protected:
    WhatPeopleRead() {
        QLocale::setDefault(QLocale(std::get<1>(GetParam())));
        ui::installTranslators(translators_);
    }
    ~WhatPeopleRead() override { QLocale::setDefault(QLocale::c()); }

private:
    QObject translators_;
};
INSTANTIATE_TEST_SUITE_P(KindsAndLanguages, WhatPeopleRead,
                         testing::Combine(testing::Values("choice", "delay", "zones", "speed", "shares"),
                                          testing::Values("en_GB", "de_DE", "nl_NL")));

TEST_P(WhatPeopleRead, HoldsNoIdOnAnyPageOrInThePdf) {
    const auto [kind, language] = GetParam();
    const bool isEnglish = std::string(language) == "en_GB";
    ASSERT_EQ(ui::tr("Answer") == "Answer", isEnglish);
    const ScratchFolder folder;
    const SampleStudy sample = smallSampleOf(kind);
    WindowDriver user;
    user.window().workspace().open({ui::qt(writeSample(sample, folder.path()).string())});
    user.settle();
    QStringList texts;
    for (const int step : {0, 1}) {
        user.pickTab("steps", step);
        if (step == 1)
            user.click("chooseModels");
        addVisibleTexts(user.window(), texts);
    }
    const Result& result = user.run();
    auto* contents = qobject_cast<ui::ContentsList*>(user.find("contents"));
    for (int page = 0; page < contents->count(); ++page) {
        contents->setCurrentRow(page);
        if (user.shows("predictionList")) {
            auto* rows = qobject_cast<QTableView*>(user.find("predictionList"));
            QTest::mouseClick(rows->viewport(), Qt::LeftButton, {}, QPoint(10, 10));
            user.waitUntil([&] { return user.shows("explanation"); });
        }
        addVisibleTexts(user.window(), texts);
    }
    user.pickTab("steps", 3);
    addVisibleTexts(user.window(), texts);
    EXPECT_THAT(joined(idsIn(texts.join('\n'), result, sample, isEnglish), "\n"), "");

    for (const Figure& figure : result.figures) {
        ui::showHelp(&user.window(), ui::HelpTopic::ofFigure(figure));
        EXPECT_GT(user.window().findChild<QTextBrowser*>("manualText")->textCursor().position(), 0)
            << "The manual lacks " << figure.id;
    }

    // Its last section is the study file itself, which repeats the run.
    const auto reportOf = [&](const ui::ReportOptions& options) {
        return ui::qt(
            textOfPdf(folder.write("report.pdf", ui::Report(user.document().shownResult(), options).toPdf())));
    };
    EXPECT_THAT(joined(idsIn(reportOf({.leftOut = {"settings"}}), result, sample, isEnglish), "\n"), "");
    EXPECT_THAT(idsIn(reportOf({}), result, sample, isEnglish), Not(IsEmpty()));
}

TEST(WordsOfTheUser, StayAsTheyAreInTheWindowAndInThePdf) {
    const ScratchFolder folder;
    WindowDriver user;
    user.window().workspace().open({ui::qt(writeSample(marketOfOwnWords(), folder.path()).string())});
    user.settle();
    user.run();
    QStringList texts;
    auto* contents = qobject_cast<ui::ContentsList*>(user.find("contents"));
    for (int page = 0; page < contents->count(); ++page) {
        contents->setCurrentRow(page);
        addVisibleTexts(user.window(), texts);
    }
    // Cells, categories and names of series stand on lines of their own.
    const QStringList lines = texts.join('\n').split('\n');
    const std::string pdf = textOfPdf(
        folder.write("report.pdf", ui::Report(user.document().shownResult(), {.leftOut = {"settings"}}).toPdf()));
    for (const char* word : {"train", "test", "mean", "gate", "last_shares", "max_depth", "deep", "pivot"}) {
        EXPECT_TRUE(lines.contains(word)) << word;
        EXPECT_THAT(pdf, HasSubstr(word));
    }
    for (const std::string& shown : {lines.join('\n').toStdString(), pdf})
        for (const char* label : {"“training”", "Deep networks", "Pivot point"})
            EXPECT_THAT(shown, Not(HasSubstr(label)));
}

} // namespace
} // namespace wayfold::test
