#include "engine/kinds/choice/sample.h"
#include "engine/table/expression.h"
#include "tests/support/support.h"
#include "tests/ui/window_driver.h"
#include "ui/common/text.h"
#include "ui/shell/workspace.h"

#include <QTabWidget>

namespace wayfold::test {
namespace {

void openPrepare(WindowDriver& user) {
    const auto* tabs = user.window().findChild<QTabWidget*>("dataTabs");
    user.pickTab("dataTabs",
                 static_cast<int>(rowsWhere(tabs->count(), [&](int tab) { return tabs->isTabVisible(tab); }).size()) -
                     2);
}

void addStep(WindowDriver& user, const QString& step, const WindowDriver::Steps& inItsDialog) {
    user.inDialog([&] { user.choose("prepare.add", step); },
                  [&] {
                      inItsDialog();
                      user.click("ok");
                  });
    user.settle();
}

TEST(PrepareWindow, ASurveyInFourFilesGoesFromDropToPdfInFifteenClicks) {
    const ScratchFolder folder;
    const SampleStudy sample = surveySample();
    writeSample(sample, folder.path());
    std::vector files = {folder.path() / sample.file};
    for (const auto& side : sample.sideFiles)
        files.push_back(folder.path() / side.first);
    WindowDriver user;
    const ClickCounter counter;
    dropOnWindow(user, files);
    openPrepare(user);
    EXPECT_THAT(user.textOf("data.join.2.outcome"), HasSubstr("All rows matched"));
    addStep(user, "Group labels…", [&] { user.drag("labels", "Car passenger", "Car driver"); });
    EXPECT_EQ(user.document().study().get("attributes.0.values.car").text(), "time_car");
    EXPECT_EQ(user.document().study().get("attributes.1.values.car").text(), "cost_car");
    const Result& result = user.run();
    EXPECT_GT(result.score("mnl", "test", "all", "mean_log_likelihood"),
              result.score("observed_shares", "test", "all", "mean_log_likelihood") + 0.1);
    user.pickTab("steps", 3);
    user.click("report.full");
    user.pickFile([&] { user.click("exportPdf"); }, folder.path() / "report.pdf");
    user.settle();
    // The counter does not see the drop, the press that opens a menu, or the file dialog's Save.
    EXPECT_THAT(counter.clicks + 3, AllOf(testing::Gt(8), testing::Le(15)));
    EXPECT_THAT(textOfPdf(folder.path() / "report.pdf"),
                AllOf(HasSubstr("Join simulated-skims.omx"), HasSubstr("Group the labels of “mode”")));
}

TEST(PrepareWindow, AJoinGetsItsKeysAndShowsItsFault) {
    const ScratchFolder folder;
    WindowDriver user;
    user.startFrom("choice",
                   folder.write("trips.csv", "hh,mode,km,name\n1,car,9,1. Ash\n2,walk,1,2. Elm\n3,car,5,3. Oak\n"));
    openPrepare(user);
    user.pickFile([&] { user.choose("prepare.add", "Join a table or skims…"); },
                  folder.write("households.csv", "id,cars\n1,2\n2,0\n"));
    user.settle();
    EXPECT_THAT(user.textOf("data.join.0.outcome"), HasSubstr("66.6% of the rows matched"));
    user.document().set("data.join.0.on.hh", "car", {});
    user.settle();
    EXPECT_THAT(user.textOf("data.join.0.fault"), HasSubstr("There is no column “car”"));
    user.click("data.join.0.remove");
    user.settle();

    addStep(user, "New column from text or dates…", [&] { user.choose("column.0", "name"); });
    EXPECT_THAT(textsOf(user.document().table().column("name_clean")), ElementsAre("Ash", "Elm", "Oak"));
    user.choose("prepare.add", "Times and costs from a distance");
    user.settle();
    EXPECT_EQ(user.document().table().numbers("time_walk").at(1), 12.5);
    EXPECT_EQ(user.document().study().get("attributes.0.values.walk").text(), "time_walk");
}

TEST_F(Reference, AnOfficialWorkbookBecomesFuelSharesWithoutAFormula) {
    WindowDriver user;
    dropOnWindow(user, {referenceFolder() / "data/cars/veh1153.ods"});
    ASSERT_EQ(user.document().study().kind(), "shares");
    openPrepare(user);
    user.choose("prepare.add", "Turn columns into rows");
    user.settle();
    user.inDialog([&] { user.click("data.keep"); },
                  [&] {
                      for (int i = 0; const auto& [column, value] : {std::pair{"Geography [note 3]", "Great Britain"},
                                                                     {"Date Interval [note 4]", "Monthly"},
                                                                     {"BodyType", "Cars"}}) {
                          if (i > 0)
                              user.click("addClause");
                          user.choose(QString("column%1").arg(i), column);
                          user.choose(QString("value%1").arg(i++), value);
                      }
                      user.click("ok");
                  });
    user.settle();
    const Table shares = user.run().table("predictions").table;
    const Numbers battery =
        evaluateNumbers("100 * actual * (contains(period, 'September 2022') and contains(product, 'Battery'))", shares);
    EXPECT_NEAR(*std::max_element(battery.begin(), battery.end()), 16.7, 0.05);
}

} // namespace
} // namespace wayfold::test
