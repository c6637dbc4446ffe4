#include "engine/learn/registry.h"
#include "engine/run/studies.h"
#include "tests/support/feed_support.h"
#include "tests/support/project_support.h"
#include "tests/ui/window_driver.h"

#include <QCoreApplication>
#include <QProcess>
#include <numeric>

namespace wayfold::test {
namespace {

struct Outcome {
    int status;
    std::string out;
    std::string error;
};

Outcome cli(const QStringList& arguments, const ScratchFolder& folder, const QStringList& environment = {}) {
    QProcess process;
    process.setEnvironment(QProcess::systemEnvironment() + environment);
    process.setWorkingDirectory(QString::fromStdString(folder.path().string()));
    process.start(QCoreApplication::applicationDirPath() + "/wayfold-cli", arguments);
    process.waitForFinished(-1);
    return {process.exitStatus() == QProcess::NormalExit ? process.exitCode() : -1,
            process.readAllStandardOutput().toStdString(), process.readAllStandardError().toStdString()};
}

TEST(CommandLine, RunsTheSampleToAPdfAndRepeatsItFromTheCache) {
    const ScratchFolder folder;
    const Outcome first = cli({"sample", "choice", "--out", "a", "--cache", "fits", "--report", "full"}, folder);
    ASSERT_EQ(first.status, 0) << first.error;
    EXPECT_THAT(first.out, AllOf(HasSubstr("is recommended"), Not(HasSubstr("Fitting"))));
    EXPECT_THAT(first.error, HasSubstr("Fitting " + findLearner(Task::Choice, "mlp").label));
    const std::string text = textOfPdf(folder.path() / "a/report.pdf");
    EXPECT_THAT(text.substr(0, text.find("Page 1 of")), HasSubstr("come from simulated data"));
    EXPECT_THAT(text, AllOf(HasSubstr("Figure 3."), HasSubstr("seed 1"), Not(HasSubstr(folder.path().string()))));

    ASSERT_EQ(
        cli({"run", "a/study.toml", "--out", "b", "--cache", "fits", "--threads", "1", "--no-pdf"}, folder).status, 0);
    EXPECT_EQ(readFile(folder.path() / "b/scores.csv"), readFile(folder.path() / "a/scores.csv"));
    EXPECT_FALSE(std::filesystem::exists(folder.path() / "b/report.pdf"));
}

TEST(CommandLine, UpdatesAProjectOrLeavesItAsItWasAndWritesABoard) {
    const ScratchFolder folder;
    MadeUpFeed past(busyLineTimetable());
    recordLine(past, false, 0, 3, 90);
    saveStudy(past.study("realtime"), folder.path() / "line.toml");
    ASSERT_EQ(cli({"run", "line.toml", "--out", "a", "--project", "p.wayfold", "--no-pdf"}, folder).status, 0);
    const std::string saved = readFile(folder.path() / "p.wayfold");
    folder.write("page.pb", "<html>Not found</html>");
    const Outcome failed = cli({"update", "p.wayfold", "page.pb", "--out", "b"}, folder);
    EXPECT_EQ(failed.status, 2);
    EXPECT_THAT(failed.error, HasSubstr("error page"));
    EXPECT_EQ(readFile(folder.path() / "p.wayfold"), saved);

    MadeUpFeed later(busyLineTimetable());
    recordLine(later, false, 3, 1, 90);
    const QString records = QString::fromStdString((later.folder.path() / "records").string());
    const Outcome board = cli({"predict", "p.wayfold", records, "--at", "2025-03-06 12:05", "--out", "c"}, folder);
    EXPECT_THAT(board.out, HasSubstr("services under way: 1"));
    EXPECT_EQ(readCsv(folder.path() / "c/board.csv").column("journey").text(0), "t18");
    const Outcome updated = cli({"update", "p.wayfold", records, "--out", "b"}, folder);
    ASSERT_EQ(updated.status, 0) << updated.error;
    EXPECT_EQ(readCsv(folder.path() / "b/track_record.csv").rowCount(), 43 * 5);
    EXPECT_THAT(textOfPdf(folder.path() / "b/report.pdf"), HasSubstr("The last forecast was off by"));
    EXPECT_THAT(cli({"inspect", "p.wayfold"}, folder).out, HasSubstr("Run 2"));
}

TEST(CommandLine, ExplainsAPredictionOfAProjectAndOpensItsPdfWithAOnePageSummary) {
    const ScratchFolder folder;
    ASSERT_EQ(cli({"sample", "choice", "--out", "a", "--project", "p.wayfold"}, folder).status, 0);
    const std::string text = textOfPdf(folder.path() / "a/report.pdf");
    EXPECT_THAT(text.substr(0, text.find("Page 1 of")),
                AllOf(HasSubstr("the shares are car"), HasSubstr("Saving an hour is worth"), HasSubstr("lead is clear"),
                      Not(HasSubstr("Log-likelihood"))));

    const Outcome outcome =
        cli({"explain", "p.wayfold", "--row", "5", "--model", "mnl", "--alternative", "car", "--out", "b"}, folder);
    ASSERT_EQ(outcome.status, 0) << outcome.error;
    const Numbers parts = readCsv(folder.path() / "b/explanations.csv").numbers("contribution");
    EXPECT_NEAR(std::accumulate(parts.begin(), parts.end(), 0.0),
                100 * readCsv(folder.path() / "a/predictions.csv").numbers("mnl:car")[4], 1e-6);
    EXPECT_EQ(cli({"explain", "p.wayfold", "--row", "5", "--alternative", "boat", "--out", "b"}, folder).status, 2);
}

TEST(CommandLine, BadInputAndUsageExitWithTwo) {
    const ScratchFolder folder;
    folder.write("typo.toml", "kind = 'choice'\nsede = 1\n");
    folder.write("absent.toml", "kind = 'choice'\ndata.files = ['gone.csv']\n");
    for (const auto& [arguments, message] : std::vector<std::pair<QStringList, std::string>>{
             {{}, "subcommand"},
             {{"run", "typo.toml"}, "--out"},
             {{"run", "none.toml", "--out", "o"}, "Cannot read none.toml"},
             {{"run", "typo.toml", "--out", "o"}, "typo.toml: Line 2: Unknown key “sede”"},
             {{"run", "absent.toml", "--out", "o"}, "gone.csv"},
             {{"sample", "magic", "--out", "o"}, "“magic”"},
             {{"sample", "choice", "--out", "typo.toml/o"}, "Cannot make the folder"}}) {
        const Outcome outcome = cli(arguments, folder);
        EXPECT_EQ(outcome.status, 2) << message;
        EXPECT_THAT(outcome.error, HasSubstr(message));
    }
}

TEST(CommandLine, AProjectIsWrittenInspectedExportedAndApplied) {
    const ScratchFolder folder;
    const SampleStudy sample = quickSample("choice");
    const QString study = writeSample(sample, folder.path()).c_str();
    for (int run = 0; run < 2; ++run)
        ASSERT_EQ(cli({"run", study, "--out", "a", "--no-pdf", "--project", "p.wayfold"}, folder).status, 0);
    std::filesystem::rename(folder.path() / sample.file, folder.path() / "new.csv");
    const Outcome listed = cli({"inspect", "p.wayfold"}, folder);
    EXPECT_THAT(listed.out, HasSubstr("Run 2"));
    EXPECT_THAT(listed.error, HasSubstr("is not there"));
    ASSERT_EQ(cli({"export", "p.wayfold", "--run", "1", "--out", "b", "--report", "full"}, folder).status, 0);
    EXPECT_EQ(readFile(folder.path() / "b/scores.csv"), readFile(folder.path() / "a/scores.csv"));
    EXPECT_THAT(textOfPdf(folder.path() / "b/report.pdf"), HasSubstr("Leaderboard"));
    ASSERT_EQ(cli({"predict", "p.wayfold", "new.csv", "--out", "c"}, folder).status, 0);
    EXPECT_EQ(readCsv(folder.path() / "c/predictions.csv").numbers("mnl:car"),
              readCsv(folder.path() / "a/predictions.csv").numbers("mnl:car"));
    EXPECT_EQ(cli({"export", "p.wayfold", "--run", "3", "--out", "b"}, folder).status, 2);
}

TEST(CommandLine, AGermanSystemLocaleChangesNoScore) {
    const ScratchFolder folder;
    ASSERT_EQ(QProcess::execute("localedef", {"-i", "de_DE", "-f", "UTF-8", (folder.path() / "de_DE.UTF-8").c_str()}),
              0);
    const QStringList german = {"LC_ALL=de_DE.UTF-8", "LOCPATH=" + QString(folder.path().c_str())};
    for (const Recipe* recipe : recipes()) {
        SampleStudy sample = quickSample(recipe->id());
        if (recipe->task() != Task::Shares)
            sample.study.set("models.1",
                             Value::map({{"learner", "xgboost"}, {"learning_rate", 0.25}, {"max_rounds", 5}}));
        const QString study = writeSample(sample, folder.path()).c_str();
        ASSERT_EQ(cli({"run", study, "--out", "plain", "--no-pdf"}, folder).status, 0);
        writeWorkbook(sample.table, folder.path() / "data.xlsx");
        sample.study.set("data.files", Value::list({"data.xlsx"}));
        writeSample(sample, folder.path());
        EXPECT_THAT(cli({"run", study, "--out", "german", "--no-pdf"}, folder, german).out,
                    testing::ContainsRegex("[0-9],[0-9]{4} |[0-9],[0-9]{3} "));
        EXPECT_EQ(readFile(folder.path() / "german/scores.csv"), readFile(folder.path() / "plain/scores.csv"))
            << recipe->id();
        std::filesystem::remove(folder.path() / "data.xlsx");
    }
}

TEST(CommandLine, InspectSaysWhatItDetected) {
    const ScratchFolder folder;
    folder.write("t.csv", "Title\nmode;km\ncar;0,5\n");
    EXPECT_THAT(cli({"inspect", "t.csv"}, folder).out,
                AllOf(HasSubstr("separated by semicolons, decimal comma, header on line 2"), HasSubstr("0.5")));
}

} // namespace
} // namespace wayfold::test
