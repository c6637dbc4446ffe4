#include "engine/kinds/speed/sample.h"
#include "engine/table/csv_writer.h"
#include "tests/ui/window_driver.h"
#include "ui/charts/figure_view.h"
#include "ui/shell/workspace.h"

#include <QTest>

namespace wayfold::test {
namespace {

TEST(SpeedWindow, ASearchIsWatchedStoppedAndAModelOfItsFrontAdopted) {
    const ScratchFolder folder;
    WindowDriver user;
    user.window().workspace().open({folder.write("loops.csv", toCsv(speedSample(7).table)).c_str()});
    user.settle();
    ASSERT_EQ(user.document().study().kind(), "speed");
    user.choose("speed.target", "7");
    user.choose("speed.inputs", "Speed and volume");
    user.pickTab("steps", 1);
    user.click("preset.thorough");
    user.click("run");
    user.waitUntil([&] { return user.shows("liveSearch") && user.shows("finishEarly"); });
    EXPECT_TRUE(user.shows("pareto") && user.shows("sample_size") && user.shows("population"));
    user.click("finishEarly");
    user.settle();
    const Result& result = *user.document().shownRun()->result;
    EXPECT_THAT(result.model("search:speed").summary.notes, Contains(HasSubstr("was stopped")));

    user.pickTab("steps", 1);
    user.click("preset.quick");
    user.run();
    user.clickItem("contents", "Pareto front");
    auto* view = qobject_cast<ui::FigureView*>(user.find("pareto"));
    const Series& front = view->shown().panels[0].series.rbegin()[1];
    const Value wanted = front.edits.back().value;
    QTest::qWait(100);
    QTest::mouseClick(view->findChild<QWidget*>("plot"), Qt::LeftButton, {},
                      view->positionOf(front.x.back(), front.y.back()).toPoint());
    user.waitUntil([&] { return user.document().runs().size() == 3; });
    EXPECT_EQ(user.document().study().get("search.picks"), wanted);
}

} // namespace
} // namespace wayfold::test
