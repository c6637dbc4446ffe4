#include "tests/ui/window_driver.h"

#include <QCoreApplication>
#include <QProcess>

namespace wayfold::test {
namespace {

struct Outcome {
    int status;
    std::string out;
    std::string error;
};

Outcome cli(const QStringList& arguments, const ScratchFolder& folder) {
    QProcess process;
    process.setWorkingDirectory(QString::fromStdString(folder.path().string()));
    process.start(QCoreApplication::applicationDirPath() + "/wayfold-cli", arguments);
    process.waitForFinished(-1);
    return {process.exitStatus() == QProcess::NormalExit ? process.exitCode() : -1,
            process.readAllStandardOutput().toStdString(), process.readAllStandardError().toStdString()};
}

TEST(CommandLine, RunsTheSampleToAPdfAndRepeatsItFromTheCache) {
    const ScratchFolder folder;
    const Outcome first = cli({"sample", "choice", "--out", "a", "--cache", "fits"}, folder);
    ASSERT_EQ(first.status, 0) << first.error;
    EXPECT_THAT(first.out, AllOf(HasSubstr("is best"), Not(HasSubstr("Fitting"))));
    EXPECT_THAT(first.error, HasSubstr("Fitting mlp"));
    const std::string text = textOfPdf(folder.path() / "a/report.pdf");
    EXPECT_THAT(text.substr(0, text.find("Page 1 of")), HasSubstr("come from simulated data"));
    EXPECT_THAT(text, AllOf(HasSubstr("Figure 3."), HasSubstr("seed 1"), Not(HasSubstr(folder.path().string()))));

    ASSERT_EQ(
        cli({"run", "a/study.toml", "--out", "b", "--cache", "fits", "--threads", "1", "--no-pdf"}, folder).status, 0);
    EXPECT_EQ(readFile(folder.path() / "b/scores.csv"), readFile(folder.path() / "a/scores.csv"));
    EXPECT_FALSE(std::filesystem::exists(folder.path() / "b/report.pdf"));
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

TEST(CommandLine, InspectSaysWhatItDetected) {
    const ScratchFolder folder;
    folder.write("t.csv", "Title\nmode;km\ncar;0,5\n");
    EXPECT_THAT(cli({"inspect", "t.csv"}, folder).out,
                AllOf(HasSubstr("separated by semicolons, decimal comma, header on line 2"), HasSubstr("0.5")));
}

} // namespace
} // namespace wayfold::test
