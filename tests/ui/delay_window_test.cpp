#include "engine/kinds/delay/sample.h"
#include "engine/table/csv_writer.h"
#include "tests/ui/window_driver.h"
#include "ui/shell/workspace.h"

namespace wayfold::test {
namespace {

TEST(DelayWindow, ADroppedFolderBecomesAStudyWithSwitchableRankTests) {
    const ScratchFolder folder;
    const Table running = delaySample(40).table;
    const int half = running.rowCount() / 2;
    folder.write("line/a.csv", toCsv(running.select(allRows(half))));
    folder.write("line/b.csv",
                 toCsv(running.select(rowsWhere(running.rowCount(), [&](int row) { return row >= half; }))));
    WindowDriver user;
    user.window().workspace().open({QString::fromStdString((folder.path() / "line").string())});
    user.settle();
    ASSERT_EQ(user.document().study().kind(), "delay");
    EXPECT_THAT(user.document().prospect().summary, HasSubstr("720 journeys"));

    user.pickTab("dataTabs", 1);
    user.pickFile([&] { user.click("delay.weather.file.choose"); },
                  folder.write("weather.csv", "when,wind\n2025-01-01,3\n"));
    user.settle();
    user.choose("delay.weather.time", "when");
    user.type("delay.weather.max_age_hours", "5000");
    user.pickTab("steps", 1);
    user.clickItem("models", "Lasso", true);
    user.clickItem("ensembles", "Gate", true);
    user.settle();
    user.choose("ensembles.1.over", "Time of departure (h)");
    user.type("split.test_from.text", "2025-02-08");
    const Result& result = user.run();
    EXPECT_THAT(result.method,
                AllOf(HasSubstr("test from 2025-02-08"), HasSubstr("latest weather"), HasSubstr("lasso")));

    user.clickItem("contents", "Critical differences");
    EXPECT_THAT(user.textOf("caption"), HasSubstr("Blocks: Stretches of time. Mean rank over 7 blocks"));
    user.choose("selector1", "Legs");
    EXPECT_THAT(user.textOf("caption"),
                AllOf(HasSubstr("Blocks: Legs. Mean rank over 6 blocks"), HasSubstr("share the same days")));
    user.choose("selector0", "RMSE");
    user.choose("selector1", "Random parts");
    EXPECT_THAT(user.textOf("caption"), HasSubstr("over 20 blocks"));
    user.pickTab("steps", 3);
    user.click("report.full");
    user.pickFile([&] { user.click("exportPdf"); }, folder.path() / "report.pdf");
    user.settle();
    EXPECT_THAT(textOfPdf(folder.path() / "report.pdf"),
                AllOf(HasSubstr("Critical differences: RMSE"), HasSubstr("Weights of “Gate” by Time of departure (h)"),
                      HasSubstr("Parkway → Central")));
}

} // namespace
} // namespace wayfold::test
