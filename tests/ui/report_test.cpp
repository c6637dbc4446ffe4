#include "engine/kinds/choice/sample.h"
#include "engine/run/samples.h"
#include "engine/run/studies.h"
#include "engine/sources/zip_archive.h"
#include "tests/support/choice_support.h"
#include "tests/support/project_support.h"
#include "tests/support/region_support.h"
#include "tests/ui/window_driver.h"
#include "ui/common/scripts.h"
#include "ui/common/text.h"
#include "ui/report/report.h"
#include "ui/report/workbook.h"
#include "ui/shell/workspace.h"

#include <QApplication>
#include <QListWidget>
#include <QPlainTextEdit>
#include <QPushButton>
#include <QTest>
#include <QTextLayout>
#include <QXmlStreamReader>

namespace wayfold::test {
namespace {

std::string firstPageOf(const std::string& pdf) {
    return pdf.substr(0, pdf.find("Page 1 of"));
}

int pagesOf(const std::string& pdf) {
    return std::stoi(pdf.substr(pdf.find("Page 1 of") + 10));
}

/// The text between the tags of a part, each piece by itself. It fails the test unless the XML is well formed.
Strings textsInXml(const std::string& xml) {
    QXmlStreamReader reader(QByteArray::fromStdString(xml));
    Strings texts;
    while (!reader.atEnd())
        if (reader.readNext() == QXmlStreamReader::StartElement && reader.name() == u"t")
            texts.push_back(reader.readElementText().toStdString());
    EXPECT_FALSE(reader.hasError()) << reader.errorString().toStdString();
    return texts;
}

std::string partOfZip(const Path& file, const std::string& name) {
    return ZipArchive(file).bytesOf(name, Progress());
}

TEST(Reports, TheBriefOneOfEveryKindOpensWithItsAnswerAndTheFullOneShowsNothingTwice) {
    const ScratchFolder folder;
    for (const char* kind : {"choice", "delay", "zones", "speed", "shares"}) {
        const auto result =
            std::make_shared<const Result>(runStudy(loadStudy(writeSample(quickSample(kind), folder.path()))));
        const ui::Report brief(result, {.isBrief = true});
        const std::string text = textOfPdf(folder.write("brief.pdf", brief.toPdf()));
        EXPECT_LE(brief.pageCount(), 6) << kind;
        EXPECT_THAT(firstPageOf(text), AllOf(HasSubstr(result->brief.answer.at(0).substr(0, 30)), HasSubstr("test"),
                                             Not(HasSubstr("Log-likelihood"))))
            << kind;
        EXPECT_THAT(text, AllOf(HasSubstr("What it rests on"), HasSubstr("How it was checked"), Not(HasSubstr("Hash"))))
            << kind;
        const Strings sections = transformed(ui::Report(result, {}).sections(), &Choice::id);
        EXPECT_EQ(std::set(sections.begin(), sections.end()).size(), sections.size()) << kind;
        EXPECT_THAT(sections, AllOf(Contains("table:leaderboard"), Contains("settings"))) << kind;
    }
}

TEST(Reports, UsersTextStaysTextInWordAndExcel) {
    const ScratchFolder folder;
    const std::string name = "=1+1 <w:b/> & %1";
    SampleRegion region(500);
    region.study.set("scenarios.0.name", name);
    region.study.set("title", "<i>Plan\x01</i>");
    const auto result = std::make_shared<const Result>(region.run());
    const Path word = folder.write("report.docx", ui::Report(result, {.text = "First\n]]> second"}).toDocx());
    const std::string document = partOfZip(word, "word/document.xml");
    EXPECT_THAT(textsInXml(document), AllOf(Contains(name), Contains("<i>Plan</i>"), Contains("]]> second")));
    EXPECT_THAT(document, HasSubstr("<w:tbl>"));
    EXPECT_THAT(partOfZip(word, "word/media/picture1.png"), HasSubstr("PNG"));

    const std::string sheet =
        partOfZip(folder.write("tables.xlsx", ui::workbookOf(*result)), "xl/worksheets/sheet2.xml");
    EXPECT_THAT(textsInXml(sheet), AllOf(Contains("What each scenario changes"), Contains(name)));
    EXPECT_THAT(sheet, Not(HasSubstr("<f>")));
}

TEST(Reports, ArabicIsJoinedAndLeavesTheNumbersOfItsSentenceInPlace) {
    const QString name = "محطة المسلسل";
    const QFontMetricsF metrics(ui::fontFor(name, ui::reportFont(40)));
    double apart = 0;
    for (const QChar letter : name)
        apart += metrics.horizontalAdvance(QString(letter));
    EXPECT_LT(metrics.horizontalAdvance(name), 0.9 * apart);

    const QString sentence = ui::inReadingOrder("“" + name + "” (12) has the highest value of all.");
    QTextLayout layout(sentence, ui::fontFor(name, ui::reportFont(12)));
    layout.beginLayout();
    const QTextLine line = layout.createLine();
    layout.endLayout();
    const auto placeOf = [&](const QString& part) {
        return line.cursorToX(static_cast<int>(sentence.indexOf(part)) + 1);
    };
    EXPECT_LT(placeOf(name), placeOf("12"));
    EXPECT_LT(placeOf("12"), placeOf("highest"));
}

TEST(Reports, SayWhenAFontOrTheLogoIsMissing) {
    const auto result = std::make_shared<const Result>(run(quickSample("choice")));
    EXPECT_THAT(ui::Report(result, {.isBrief = true, .text = "北京 القاهرة"}).faults(), IsEmpty());
    const ui::Report report(result, {.isBrief = true, .text = "\U0001E800"}); // Mende Kikakui.
    const ScratchFolder folder;
    const bool isLacking = !QFontMetrics(QApplication::font()).inFontUcs4(0x1E800);
    EXPECT_EQ(firstPageOf(textOfPdf(folder.write("r.pdf", report.toPdf()))).find("U+1E800") != std::string::npos,
              isLacking);
    Study study = result->study;
    study.set("report.logo_file", folder.write("logo.png", "no picture").string());
    EXPECT_THAT(ui::ReportOptions::of(study, {}).logoFault.toStdString(), HasSubstr("logo.png cannot be read"));
}

TEST(ReportWindow, TheCoverAndTheTicksAreKeptInTheStudyAndNeedNoNewRun) {
    const ScratchFolder folder;
    QImage logo(60, 20, QImage::Format_RGB32);
    logo.fill(Qt::red);
    logo.save(ui::qt((folder.path() / "logo.png").string()));
    WindowDriver user;
    user.open(writeSample(quickSample("choice"), folder.path()));
    user.run();
    user.pickTab("steps", 3);
    for (const bool onItsBox : {true, false}) {
        user.clickItem("sections", "What it rests on", onItsBox);
        EXPECT_EQ(user.document().study().get("report.leave_out").texts(),
                  onItsBox ? Strings{"assumptions"} : Strings());
    }
    user.clickItem("sections", "How it was checked", true);
    user.inDialog([&] { user.click("cover"); },
                  [&] {
                      user.type("coverTitle", "For the <council>");
                      qobject_cast<QPlainTextEdit*>(user.find("coverText"))->setPlainText("Our own words.");
                      user.pickFile([&] { user.click("coverLogo"); }, folder.path() / "logo.png");
                      user.click("ok");
                  });
    user.settle();
    EXPECT_FALSE(user.document().isOutOfDate());
    std::filesystem::remove(folder.path() / "logo.png"); // The study has its copy.
    EXPECT_THAT(
        user.exportPdf(folder.path() / "r.pdf", "full"),
        AllOf(HasSubstr("For the <council>"), HasSubstr("Our own words."), Not(HasSubstr("How it was checked"))));
    EXPECT_FALSE(user.shows("reportFaults"));
    user.pickFile([&] { user.click("exportDocx"); }, folder.path() / "r.docx");
    user.settle();
    EXPECT_EQ(
        QImage::fromData(QByteArray::fromStdString(partOfZip(folder.path() / "r.docx", "word/media/picture1.png")))
            .pixelColor(5, 5),
        Qt::red);
    user.pickFile([&] { user.click("exportXlsx"); }, folder.path() / "r.xlsx");
    user.settle();
    EXPECT_THAT(textsInXml(partOfZip(folder.path() / "r.xlsx", "xl/worksheets/sheet1.xml")),
                Contains("Our own words."));
}

TEST(ReportWindow, TheModelsAreFoldedAndABannerMovesNothing) {
    const ScratchFolder folder;
    WindowDriver user;
    user.open(writeSample(quickSample("choice"), folder.path()));
    const auto placeOf = [&](const char* name) { return user.find(name)->mapToGlobal(QPoint()); };
    const QPoint tabs = placeOf("dataTabs");
    user.pickTab("steps", 1);
    EXPECT_FALSE(user.shows("models"));
    const QPoint preset = placeOf("preset.quick");
    user.click("scenarios.add");
    user.choose("scenarios.0.addChange", "Multiply");
    user.settle();
    EXPECT_THAT(user.textOf("bannerText"), HasSubstr("unfinished"));
    EXPECT_EQ(placeOf("preset.quick"), preset);
    user.click("chooseModels");
    EXPECT_TRUE(user.shows("models"));
    user.pickTab("steps", 0);
    EXPECT_EQ(placeOf("dataTabs"), tabs);
}

TEST(ReportWindow, AnotherKindReplacesAGuessButNotWork) {
    const ScratchFolder folder;
    WindowDriver user;
    user.open(folder.write("sales.csv", "year,product,sales\n2020,a,1\n2021,a,2\n"));
    const auto changeTo = [&](const char* kind) {
        user.choose("kind", kind);
        user.waitUntil([&] { return !user.window().workspace().isOpening(); });
        user.settle();
    };
    changeTo("Demand and ridership");
    EXPECT_EQ(user.document().study().kind(), "zones");
    EXPECT_EQ(user.window().workspace().studies().size(), 1);
    user.document().set("title", "Mine", "Title");
    changeTo("Market shares");
    EXPECT_EQ(user.document().study().get("shares.sales").text(), "sales");
    EXPECT_EQ(user.window().workspace().studies().size(), 2);
}

/// Presses the remedies with these texts, runs, and returns page 1 of the brief report.
std::string briefOfFiles(const Strings& files, const QStringList& remedies) {
    constexpr int toOpenAndSave = 5; // Open, up to two files, and the buttons of the two dialogs.
    const ScratchFolder out;
    WindowDriver user;
    const ClickCounter counter;
    dropOnWindow(user, transformed(files, [](const std::string& name) { return referenceFolder() / "data" / name; }));
    for (const QString& remedy : remedies) {
        const auto isOffered = [&](const QPushButton* one) {
            return one->isVisible() && one->text().startsWith(remedy);
        };
        user.waitUntil([&] { return std::ranges::any_of(user.window().findChildren<QPushButton*>(), isOffered); });
        const QList<QPushButton*> buttons = user.window().findChildren<QPushButton*>();
        QTest::mouseClick(*std::ranges::find_if(buttons, isOffered), Qt::LeftButton);
        user.settle();
    }
    user.run();
    const std::string pdf = user.exportPdf(out.path() / "brief.pdf", "brief");
    EXPECT_LE(counter.clicks + toOpenAndSave, 15);
    EXPECT_LE(pagesOf(pdf), 6);
    return firstPageOf(pdf);
}

TEST_F(Reference, LeedsGoesToABriefReportInFewClicks) {
    EXPECT_THAT(briefOfFiles({"region/leeds/commuters.csv", "region/leeds/zones.geojson"}, {}),
                HasSubstr("Of the 232,433 choices in the data, the shares are car_driver 53%"));
}

TEST_F(Reference, RidershipGoesToABriefReportInFewClicks) {
    EXPECT_THAT(briefOfFiles({"counts/mta_daily.csv"}, {}),
                HasSubstr("From 2024-11-01 to 2024-11-28, the expected total"));
    EXPECT_THAT(briefOfFiles({"counts/bengaluru_stations.csv.zip", "counts/bengaluru_metro.geojson"}, {}),
                HasSubstr("From 2025-10-01 00:00 to 2025-10-07 23:00, the expected total"));
}

TEST_F(Reference, VehicleStatisticsGoToABriefReportInFewClicks) {
    EXPECT_THAT(briefOfFiles({"cars/veh1153.ods"},
                             {"Turn columns into rows", "Keep those like “2001”", "Keep Great Britain", "Keep Cars"}),
                AllOf(HasSubstr("In 2022, “Petrol” should lead"), HasSubstr("against 54.3% in 2021"),
                      HasSubstr("Great Britain · BodyType: Cars")));
}

} // namespace
} // namespace wayfold::test
