#include "engine/result/map.h"
#include "engine/sources/omx_file.h"
#include "tests/support/region_support.h"
#include "tests/ui/window_driver.h"
#include "ui/common/text.h"
#include "ui/map/map_canvas.h"

#include "engine/core/matrix.h"
#include "engine/run/studies.h"
#include <QAbstractItemView>
#include <QApplication>
#include <QComboBox>
#include <QLineEdit>
#include <QListWidget>
#include <QMenu>
#include <QPushButton>
#include <QTest>

namespace wayfold::test {
namespace {

std::vector<Path> dataFilesOf(const SampleRegion& region) {
    std::vector<Path> files;
    for (const auto& entry : std::filesystem::directory_iterator(region.folder.path()))
        if (entry.path().extension() != ".toml")
            files.push_back(entry.path());
    std::ranges::sort(files);
    return files;
}

QString shownLayer(WindowDriver& user) {
    return qobject_cast<QComboBox*>(user.find("layer"))->currentText();
}

TEST(RegionWindow, GoesFromADropToAScenariosMapAndMatricesInFewClicks) {
    const SampleRegion region(1500);
    const ScratchFolder out;
    WindowDriver user;
    const ClickCounter counter;
    dropOnWindow(user, dataFilesOf(region));
    EXPECT_THAT(messagesOf(user.document().health(), Severity::Error), IsEmpty());
    EXPECT_EQ(user.document().study().get("scenarios.0.name").text(), "future");

    user.pickTab("steps", 1);
    user.click("scenarios.add");
    user.choose("scenarios.1.addChange", "Add an amount");
    user.choose("scenarios.1.changes.0.scale", "AUTO_COST");
    user.type("scenarios.1.changes.0.add", "2");
    user.inDialog([&] { user.click("scenarios.1.changes.0.zones"); },
                  [&] {
                      auto* canvas = qobject_cast<ui::MapCanvas*>(user.find("zoneCanvas"));
                      QTest::mouseClick(canvas, Qt::LeftButton, {}, canvas->positionOf(27).toPoint());
                      QTest::mouseClick(canvas, Qt::LeftButton, Qt::ControlModifier, canvas->positionOf(28).toPoint());
                      user.click("ok");
                  });
    EXPECT_EQ(user.document().study().get("scenarios.1.changes.0.where").text(), "destination in (28, 29)");
    const Result& result = user.run();
    EXPECT_LT(answerOf(result, "scenario", "change")[1], 0); // The guessed order is bike, car, transit, walk.

    user.clickItem("contents", "Map of the region");
    EXPECT_EQ(shownLayer(user), "future: change in trips by transit");
    user.choose("layer", "scenario: change in trips by car");
    user.pickTab("steps", 3);
    user.pickFile([&] { user.click("exportCsv"); }, out.path());
    user.settle();
    EXPECT_THAT(OmxFile(readFile(out.path() / "region_scenario.omx"), "scenario", {}).matrices(),
                ElementsAre("bike", "car", "logsum", "transit", "walk"));
    // Opening each of the four lists takes a click that the driver does not make, and so do the number and the folder.
    EXPECT_LE(counter.clicks + 6, 25);
}

TEST(RegionWindow, TargetsAndSegmentsAreSetByMouseAndTheirFaultsStandBesideThem) {
    SampleRegion region(500);
    saveStudy(region.study, region.folder.path() / "town.toml");
    WindowDriver user;
    user.open(region.folder.path() / "town.toml");
    user.pickTab("steps", 1);
    for (const char* mode : {"walk", "bike", "transit", "car"})
        user.type(QString("calibration.shares.") + mode, "20");
    user.settle();
    EXPECT_THAT(user.textOf("calibration.shares.error"), HasSubstr("sum to 0.8"));
    user.type("calibration.shares.car", "40 %");
    user.click("region.advanced");
    user.click("region.segments.add");
    user.inDialog([&] { user.choose("region.segments.0.set", "car_ownership"); },
                  [] { QTest::keyClick(QApplication::activeModalWidget(), Qt::Key_Return); });
    EXPECT_EQ(user.document().study().get("region.segments.0.set.car_ownership").text(), "0");
    EXPECT_THAT(answerOf(user.run(), "base", "share"), Pointwise(DoubleNear(1e-8), Numbers{0.2, 0.2, 0.2, 0.4}));
}

TEST(RegionWindow, ADestinationChoiceGetsItsLandUseProductionsAndModeChoiceByMouse) {
    SampleRegion region(500);
    const Path modes = region.folder.path() / "town.toml";
    saveStudy(region.study, modes);
    std::string zones = "zone,jobs,productions\n";
    for (int zone = 1; zone <= SampleRegion::zones; ++zone)
        zones += joined({std::to_string(zone), std::to_string(10 + zone % 7), "100\n"}, ",");
    const Path landUse = region.folder.write("land.csv", zones);
    WindowDriver user;
    user.open(modes);
    user.choose("choice.layout", "Trips that choose a destination");
    user.pickTab("steps", 1);
    for (const auto& [key, file] : {std::pair{"destinations.file.choose", landUse},
                                    {"destinations.productions.file.choose", landUse},
                                    {"destinations.logsum.choose", modes}}) {
        user.pickFile([&user, name = key] { user.click(name); }, file);
        user.settle();
    }
    user.click("destinations.skims.add");
    user.settle();
    EXPECT_THAT(messagesOf(user.document().health(), Severity::Error),
                ElementsAre(HasSubstr("Choose the file with the skims")));
    user.click("destinations.skims.1.remove");
    EXPECT_NEAR(toVector(user.run().table("trips_by_mode").table.numbers("trips")).sum(), 6400, 1e-6);
}

TEST(RegionWindow, LongListsOfColumnsCanBeSearched) {
    SampleRegion region(500);
    for (int extra = 0; extra < 220; ++extra)
        region.study.set("data.derive.question_" + std::to_string(extra), "trip");
    region.study.set("data.derive.toll", "AUTO_COST");
    saveStudy(region.study, region.folder.path() / "town.toml");
    WindowDriver user;
    user.open(region.folder.path() / "town.toml");
    auto* weight = qobject_cast<QComboBox*>(user.find("choice.weight"));
    weight->showPopup();
    QTest::keyClicks(weight->view(), "ion_219");
    QTest::keyClick(weight->view(), Qt::Key_Return);
    EXPECT_EQ(user.document().study().get("choice.weight").text(), "question_219");

    user.pickTab("steps", 1);
    QMenu* menu = qobject_cast<QPushButton*>(user.find("scenarios.1.changes.0.scale"))->menu();
    menu->popup({});
    EXPECT_LT(menu->height(), 450);
    QTest::keyClicks(menu->findChild<QLineEdit*>("listSearch"), "tol");
    QTest::keyClick(menu->findChild<QLineEdit*>("listSearch"), Qt::Key_Return);
    QApplication::processEvents();
    user.settle();
    EXPECT_THAT(user.document().study().get("scenarios.1.changes.0.scale").texts(), ElementsAre("AUTO_COST", "toll"));
}

TEST_F(Reference, ExampvilleGoesFromADropToTripLengthsAndAMatrixInFewClicks) {
    const Path folder = referenceFolder() / "data/region/exampville";
    const ScratchFolder out;
    WindowDriver user;
    const ClickCounter counter;
    dropOnWindow(user, {folder / "tours.csv.gz", folder / "households.csv.gz", folder / "skims.omx",
                        folder / "employment.csv.gz"});
    user.choose("choice.layout", "Trips that choose a destination");
    user.settle();
    EXPECT_EQ(user.document().study().get("destinations.size.0.value").text(), "TOTAL_EMP");
    EXPECT_EQ(user.document().study().get("attributes.0.values").text(), "AUTO_DIST");
    user.pickTab("steps", 1);
    EXPECT_FALSE(user.shows("scenarios.add"));
    user.pickSum("attributes.0.values.all", {"AUTO_TIME"});
    EXPECT_EQ(user.run().fact("rows_used"), 20'739);
    EXPECT_TRUE(user.shows("trip_lengths"));
    user.pickTab("steps", 3);
    user.pickFile([&] { user.click("exportCsv"); }, out.path());
    user.settle();
    EXPECT_EQ(OmxFile(readFile(out.path() / "destinations_demand.omx"), "demand", {}).rowZones().size(), 40);
    EXPECT_LE(counter.clicks + 2,
              20); // Opening the list and picking the folder take clicks that the driver does not make.
}

TEST_F(Reference, LeedsGoesFromADropToWeightCurvesAndAResidualMapInFewClicks) {
    const Path folder = referenceFolder() / "data/region/leeds";
    WindowDriver user;
    const ClickCounter counter;
    dropOnWindow(user, {folder / "commuters.csv", folder / "zones.geojson"});
    const Result& result = user.run();
    EXPECT_EQ(result.fact("rows_used"), 232'433);
    user.pickTab("answerTabs", 1);
    EXPECT_TRUE(user.shows("weights_gate"));
    user.clickItem("contents", "Map");
    EXPECT_THAT(shownLayer(user).toStdString(), HasSubstr("Observed − modelled share of"));
    EXPECT_LE(counter.clicks, 12);
}

} // namespace

} // namespace wayfold::test
