#include "engine/result/map.h"
#include "tests/support/zone_support.h"
#include "tests/ui/window_driver.h"
#include "ui/map/map_canvas.h"
#include "ui/shell/workspace.h"

#include <QListWidget>
#include <QTest>

namespace wayfold::test {
namespace {

TEST(ZoneWindow, AZoneAndAClusterLightUpTheLinkedViews) {
    const ScratchFolder folder;
    WindowDriver user;
    user.window().workspace().open({QString::fromStdString(writeSample(smallCity(), folder.path()).string())});
    user.settle();
    const Map& map = *user.run().map;
    user.clickItem("contents", "Map");
    EXPECT_FALSE(user.shows("heatmap"));

    auto* canvas = qobject_cast<ui::MapCanvas*>(user.find("map"));
    QTest::mouseClick(canvas, Qt::LeftButton, {}, canvas->positionOf(12).toPoint());
    EXPECT_EQ(user.textOf("picked"), "Zone 13");
    EXPECT_TRUE(user.shows("heatmap") && user.shows("demand") && user.shows("attributes"));
    EXPECT_FALSE(user.shows("drivers"));
    QTest::mouseClick(canvas, Qt::LeftButton, Qt::ControlModifier, canvas->positionOf(0).toPoint());
    EXPECT_EQ(user.textOf("picked"), "2 picked");

    user.choose("layer", "Residual clusters");
    user.choose("clusters", "2 clusters");
    const MapLayer& clusters = map.clusterings.front().layer;
    user.clickItem("legend", qobject_cast<QListWidget*>(user.find("legend"))->item(1)->text());
    EXPECT_THAT(user.textOf("picked"),
                testing::EndsWith(", " + std::to_string(std::count(clusters.values.begin(), clusters.values.end(), 1)) +
                                  " zones"));
    EXPECT_TRUE(user.shows("heatmap") && user.shows("drivers"));

    user.type("search", "zone 7");
    QTest::keyClick(user.find("search"), Qt::Key_Return);
    EXPECT_EQ(user.textOf("picked"), "Zone 7");

    user.pickTab("steps", 3);
    user.click("report.full");
    user.pickFile([&] { user.click("exportPdf"); }, folder.path() / "report.pdf");
    user.settle();
    EXPECT_THAT(textOfPdf(folder.path() / "report.pdf"),
                AllOf(HasSubstr("Residual clusters"), HasSubstr(clusters.classes[0]), HasSubstr(clusters.classes[1]),
                      Not(HasSubstr(map.clusterings[1].layer.classes[2]))));
}

TEST(ZoneWindow, ADroppedTableAndAPickedZoneFileJoinByThemselves) {
    const ScratchFolder folder;
    writeSample(smallCity(), folder.path());
    WindowDriver user;
    user.window().workspace().open({QString::fromStdString((folder.path() / "simulated-od.csv").string())});
    user.settle();
    EXPECT_THAT(user.document().prospect().summary, HasSubstr("25 zones with 0 pairs"));
    user.pickTab("dataTabs", 1);
    user.pickFile([&] { user.click("zones.file.choose"); }, folder.path() / "simulated-zones.geojson");
    user.waitUntil([&] { return user.document().study().get("zones.id").isSet(); });
    user.settle();
    EXPECT_EQ(user.document().study().get("zones.label").text(), "name");
    EXPECT_THAT(user.document().prospect().summary, HasSubstr("25 zones with 72 pairs"));
}

} // namespace
} // namespace wayfold::test
