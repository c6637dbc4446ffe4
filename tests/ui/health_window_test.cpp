#include "engine/kinds/delay/sample.h"
#include "engine/kinds/speed/sample.h"
#include "engine/run/studies.h"
#include "engine/table/csv_writer.h"
#include "tests/support/project_support.h"
#include "tests/support/zone_support.h"
#include "tests/ui/window_driver.h"
#include "ui/shell/workspace.h"

#include <QTabWidget>

namespace wayfold::test {
namespace {

void openStudy(WindowDriver& user, const SampleStudy& sample, const ScratchFolder& folder) {
    user.window().workspace().open({QString::fromStdString(writeSample(sample, folder.path()).string())});
    user.settle();
}

TEST(HealthWindow, AFlaggedStationIsLeftOutWithOneClick) {
    const ScratchFolder folder;
    WindowDriver user;
    openStudy(user, speedSample(5), folder);
    user.click("remedy.speed.leave_out");
    user.settle();
    EXPECT_EQ(user.document().study().get("speed.leave_out").texts(), Strings{"2"});
    EXPECT_FALSE(user.shows("remedy.speed.leave_out"));
}

TEST(HealthWindow, ZonesWithoutDataAreLeftOutWithOneClick) {
    const ScratchFolder folder;
    SampleStudy city = smallCity();
    city.study.set("data.keep", "origin <= 10 and destination <= 10");
    WindowDriver user;
    openStudy(user, city, folder);
    user.click("remedy.zones.keep");
    user.settle();
    EXPECT_THAT(user.document().prospect().summary, HasSubstr(" in 10 zones"));
    EXPECT_FALSE(user.shows("remedy.zones.keep"));
    user.click("showRows");
    EXPECT_TRUE(user.shows("issueRows"));
}

TEST(HealthWindow, OneOfSeveralMarketsIsKeptWithOneClick) {
    const ScratchFolder folder;
    std::string csv = "year,country,model,price,sales\n";
    for (int row = 0; row < 40; ++row)
        csv += joined({std::to_string(2020 + row / 10), row % 2 == 0 ? "North" : "South",
                       "M" + std::to_string(row / 2 % 5), std::to_string(10 + row * 7 % 9), row % 2 == 0 ? "100" : "1"},
                      ",") +
               "\n";
    WindowDriver user;
    user.startFrom("shares", folder.write("sales.csv", csv));
    EXPECT_THAT(user.document().prospect().summary, HasSubstr("2,020 sales"));
    user.click("remedy.data.keep");
    user.settle();
    EXPECT_THAT(user.document().prospect().summary, HasSubstr("2,000 sales"));
    EXPECT_FALSE(user.shows("remedy.data.keep"));
}

TEST(HealthWindow, TheColumnsOfAStationsFileAreGuessed) {
    const ScratchFolder folder;
    WindowDriver user;
    openStudy(user, delaySample(10), folder);
    user.pickTab("dataTabs", 2);
    EXPECT_FALSE(user.shows("delay.locations.lat"));
    user.pickFile(
        [&] { user.click("delay.locations.file.choose"); },
        folder.write("places.csv", "line,where,Longitude,Latitude\nA,Harbour,4.1,52.0\nA,Millbrook,4.3,52.1\n"));
    user.waitUntil([&] { return user.document().study().get("delay.locations.id").isSet(); });
    user.settle();
    const Value& guessed = user.document().study().get("delay.locations");
    EXPECT_EQ((Strings{guessed["id"].text(), guessed["lat"].text(), guessed["lon"].text()}),
              (Strings{"where", "Latitude", "Longitude"}));
    EXPECT_FALSE(hasErrors(user.document().health()));
}

TEST(HealthWindow, TheStartPageOpensDataOfAnyKind) {
    const ScratchFolder folder;
    WindowDriver user;
    user.pickFile([&] { user.click("browse"); }, folder.write("counts.csv", toCsv(speedSample(4).table)));
    user.settle();
    EXPECT_EQ(user.document().study().kind(), "speed");
}

TEST(HealthWindow, ACodeForMissingAndATotalAreListedBeforeTheRun) {
    const ScratchFolder folder;
    SampleStudy sample = quickSample("choice");
    Numbers times = sample.table.numbers("time_walk");
    times[3] = times[7] = 99999;
    sample.table.put(Column::ofNumbers("time_walk", times));
    Strings modes = textsOf(sample.table.column("mode"));
    modes.back() = "Total";
    sample.table.put(Column::ofTexts("mode", modes));
    sample.study.set("alternatives.0.available", {});
    WindowDriver user;
    openStudy(user, sample, folder);
    EXPECT_TRUE(user.shows("remedy.data.totals"));
    user.click("remedy.data.missing");
    user.settle();
    EXPECT_EQ(user.document().study().get("data.missing.time_walk").texts(), Strings{"99999"});
    EXPECT_FALSE(user.shows("remedy.data.missing"));
}

TEST(HealthWindow, AQuestionOfTheReaderHasItsAnswersAsButtonsAndTheZoneIsPickedFromAList) {
    const ScratchFolder folder;
    SampleStudy sample = quickSample("speed");
    writeWorkbook(sample.table, folder.path() / "speeds.xlsx");
    sample.study.set("data.files", Value::list({(folder.path() / "speeds.xlsx").string()}));
    sample.study.set("data.sheet", "Gone");
    saveStudy(sample.study, folder.path() / "study.toml");
    WindowDriver user;
    user.window().workspace().open({QString::fromStdString((folder.path() / "study.toml").string())});
    user.settle();
    user.click("remedy.data.sheet");
    user.settle();
    EXPECT_EQ(user.document().table().rowCount(), sample.table.rowCount());
    user.pickTab("dataTabs", user.window().findChild<QTabWidget*>("dataTabs")->count() - 1);
    user.choose("data.time_zone", "Europe/Oslo");
    EXPECT_EQ(user.document().study().get("data.time_zone").text(), "Europe/Oslo");
}

} // namespace
} // namespace wayfold::test
