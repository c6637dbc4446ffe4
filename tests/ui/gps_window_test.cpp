#include "tests/support/gps_support.h"
#include "tests/ui/window_driver.h"
#include "ui/map/map_canvas.h"
#include "ui/shell/workspace.h"

#include <QTest>

namespace wayfold::test {
namespace {

TEST(GpsWindow, DroppedFixesAndLabelsBecomeAFittedChoiceStudyWithTracks) {
    const ScratchFolder folder;
    const SimulatedDiary diary(15);
    WindowDriver user;
    user.window().workspace().open(
        {folder.write("fixes.csv", diary.fixes).c_str(), folder.write("labels.csv", diary.labels).c_str()});
    user.settle();
    EXPECT_THAT(user.document().prospect().summary, HasSubstr("90 usable choices among 3"));

    user.pickTab("dataTabs", 7);
    user.type("modes.1.fixed_cost", "0.5");
    user.settle();
    EXPECT_EQ(user.document().study().get("attributes.1.values.cycle").text(), "cost_cycle");
    EXPECT_FALSE(user.run().model("gate").failed());

    user.clickItem("contents", "Tracks");
    auto* canvas = qobject_cast<ui::MapCanvas*>(user.find("map"));
    QTest::mouseClick(canvas, Qt::LeftButton, {}, canvas->positionOf(3).toPoint());
    EXPECT_THAT(user.textOf("picked"), HasSubstr("ann, 2024-10"));
}

} // namespace
} // namespace wayfold::test
