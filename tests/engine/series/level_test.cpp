#include "engine/core/random.h"
#include "engine/run/prediction.h"
#include "engine/run/studies.h"
#include "engine/table/table_builder.h"
#include "engine/table/time_parsing.h"
#include "tests/support/forecast_support.h"
#include "tests/support/support.h"

namespace wayfold::test {
namespace {

/// Hourly speeds of four stations with two rush hours on working days. From day 46 on, road works take 40% off.
SampleStudy roadWithWorks(bool followsLevel) {
    Random random(5);
    TableBuilder table({"time", "station", "speed"});
    for (int step = 0; step < 56 * 24; ++step) {
        const int hour = step % 24;
        const bool isRush = step / 24 % 7 < 5 && (hour == 7 || hour == 8 || hour == 16 || hour == 17);
        const double works = step / 24 >= 46 ? 0.6 : 1;
        for (int station = 1; station <= 4; ++station)
            table.add({isoMinute(dateOf(2024, 1, 1) + step * secondsPerHour), std::to_string(station),
                       works * ((isRush ? 50 : 100) + 3 * station + 2 * random.normal())});
    }
    Study study = parseStudy(R"(
        kind = "speed"
        data = { files = ["road.csv"] }
        speed = { time = "time", station = "station", speed = "speed", inputs = [], horizon = 3 }
        split = { validation_from = "2024-02-05", test_from = "2024-02-12" }
        models = [{ learner = "xgboost" }])");
    study.set("speed.follow_level", followsLevel);
    return {"road.csv", table.finish(), study};
}

TEST(FollowingTheLevel, ServesSpeedsAsItServesZones) {
    const ScratchFolder folder;
    const Result plain = runIn(roadWithWorks(false), folder.path());
    const Result following = runIn(roadWithWorks(true), folder.path());
    const auto errorOf = [](const Result& result) { return result.score("xgboost", "test", "all", "mae"); };
    EXPECT_LT(errorOf(following), errorOf(plain) / 2);
    EXPECT_THAT(following.model("xgboost").inputs, AllOf(Contains("level_profile"), Contains("speed=t")));
    EXPECT_THAT(plain.model("xgboost").inputs, Not(Contains("level_profile")));

    const Table again = predictNewData(following, {folder.path() / "road.csv"}).table;
    EXPECT_LT(largestGap(following, again, "xgboost", "xgboost"), 1e-9);
}

TEST(FollowingTheLevel, ReadsNoSpeedFromWithinTheHorizon) {
    constexpr int firstChanged = 4 * 48 * 24;
    SampleStudy changed = roadWithWorks(true);
    Numbers speeds = changed.table.numbers("speed");
    std::fill(speeds.begin() + firstChanged, speeds.end(), 120);
    changed.table.put(Column::ofNumbers("speed", speeds));

    const ScratchFolder folder;
    const Table before = runIn(roadWithWorks(true), folder.path()).table("predictions").table;
    const Table after = runIn(changed, folder.path()).table("predictions").table;
    const int row = findName(textsOf(before.column("time")), changed.table.column("time").text(firstChanged));
    const auto forecastsFrom = [row](const Table& table, int steps) {
        return table.numbers("xgboost")[row + 4 * steps];
    };
    for (const int steps : {0, 1, 2})
        EXPECT_EQ(forecastsFrom(before, steps), forecastsFrom(after, steps));
    EXPECT_NE(forecastsFrom(before, 3), forecastsFrom(after, 3));
}

} // namespace
} // namespace wayfold::test
