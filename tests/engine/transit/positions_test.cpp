#include "engine/result/map.h"
#include "engine/run/export.h"
#include "engine/run/new_study.h"
#include "engine/run/studies.h"
#include "tests/support/feed_support.h"

#include <gdal_priv.h>
#include <ogrsf_frmts.h>

namespace wayfold::test {
namespace {

class Positions : public testing::Test {
protected:
    const std::int64_t start = utc("2025-03-03 07:00:00");
    MadeUpFeed feed{lineTimetable(tripAlongLine("t", 480))};

    void at(int seconds, double north, double east = 0, const std::string& trip = "t") {
        feed.add(Snapshot(start + seconds).position({trip}, "bus", placeAt(north, east)));
    }

    /// At the planned 1 km in 2 minutes, every 30 seconds.
    void drive(int from, int to, int late = 0, const std::string& trip = "t") {
        for (int seconds = from; seconds <= to; seconds += 30)
            at(seconds + late, seconds * 1000.0 / 120, 0, trip);
    }

    void setShape(const std::vector<std::pair<double, double>>& points) {
        std::string& shape = feed.tables["shapes.txt"] = "shape_id,shape_pt_lat,shape_pt_lon,shape_pt_sequence\n";
        for (int number = 0; const auto& [north, east] : points)
            shape += joined({"line", exactNumber(placeAt(north, east).latitude),
                             exactNumber(placeAt(north, east).longitude), std::to_string(++number)},
                            ",") +
                     "\n";
    }

    /// In seconds after the planned start; -1 for none.
    Numbers times(double FeedCall::* which) {
        return transformed(feed.read("positions")->runs.at(0).calls, [&](const FeedCall& call) {
            return std::isnan(call.*which) ? -1 : call.*which - static_cast<double>(start);
        });
    }
};

TEST_F(Positions, TimesAtStopsAreInterpolatedAndADwellIsKept) {
    drive(0, 240, 45);
    at(315, 2000);
    drive(240, 600, 105);
    EXPECT_THAT(times(&FeedCall::arrival), Pointwise(DoubleNear(2), Numbers{-1, 165, 285, 465, 585, 705}));
    EXPECT_THAT(times(&FeedCall::departure), Pointwise(DoubleNear(2), Numbers{45, 165, 345, 465, 585, -1}));
}

TEST_F(Positions, TheWayFromTheDepotAndBothLayoversAreLeftOut) {
    for (int seconds = -3000; seconds < -900; seconds += 30)
        at(seconds, 2500, 20); // The depot lies beside the line.
    for (int seconds = -900; seconds < -600; seconds += 30)
        at(seconds, -(seconds + 600) * 2500.0 / 300);
    for (int seconds = -600; seconds < 0; seconds += 30)
        at(seconds, seconds % 60 == 0 ? 30 : 5);
    drive(0, 600);
    for (int seconds = 630; seconds < 1500; seconds += 30)
        at(seconds, seconds < 900 ? 5000 : 5000 - 8 * (seconds - 900));
    EXPECT_THAT(times(&FeedCall::departure), Pointwise(DoubleNear(3), Numbers{0, 120, 240, 360, 480, -1}));
    EXPECT_NEAR(times(&FeedCall::arrival).back(), 600, 3);
}

TEST_F(Positions, StopsThatArePassedOnTheWayToALayoverHaveNoTime) {
    drive(0, 150, -900);
    for (int seconds = -720; seconds < 150; seconds += 30)
        at(seconds, 1250);
    drive(150, 600);
    EXPECT_THAT(times(&FeedCall::departure), Pointwise(DoubleNear(3), Numbers{-1, -1, 240, 360, 480, -1}));
}

TEST_F(Positions, NoTimeIsInterpolatedOverALongGapOrADetour) {
    setShape({{0, 0}, {1000, 0}, {2000, 0}, {3000, 0}, {4000, 0}, {5000, 0}});
    drive(0, 90);
    drive(150, 300, 300); // B lies in the gap.
    at(630, 2800, 400);
    at(660, 3200, 400); // D is passed in another street.
    drive(420, 600, 300);
    EXPECT_THAT(times(&FeedCall::arrival), Pointwise(DoubleNear(3), Numbers{-1, -1, 540, -1, 780, 900}));
    EXPECT_THAT(messagesOf(feed.health), Contains(HasSubstr("lie off their trip")));
    Study patient = feed.study("positions");
    patient.set("delay.longest_gap", 10);
    EXPECT_FALSE(std::isnan(feedOf(patient, feed.health)->runs.at(0).calls[1].arrival));
}

TEST_F(Positions, AShapeThatComesBackAlongItsOwnStreetIsFollowedForwards) {
    feed.tables = lineTimetable("t,8:00:00,8:00:00,A,1\nt,8:02:00,8:02:00,B,2\nt,8:04:00,8:04:00,C,3\n"
                                "t,8:06:00,8:06:00,B,4\nt,8:08:00,8:08:00,A,5\n");
    setShape({{0, 0}, {2000, 0}, {2000, 8}, {0, 8}});
    for (int seconds = -90; seconds <= 540; seconds += 30)
        at(seconds, std::max(0.0, 2000 - std::abs(seconds - 240) * 1000.0 / 120), 4);
    EXPECT_THAT(times(&FeedCall::arrival), Pointwise(DoubleNear(4), Numbers{-1, 120, 240, 360, 480}));
}

TEST_F(Positions, TheShapeAndNotTheStraightLineGivesTheDistance) {
    feed.tables = lineTimetable("t,8:00:00,8:00:00,A,1\nt,8:06:00,8:06:00,B,2\n");
    setShape({{0, 0}, {0, 1000}, {1000, 1000}, {1000, 0}});
    at(0, 0);
    EXPECT_NEAR(feed.read("positions")->runs.at(0).calls[1].metres, 3000, 5);
}

TEST_F(Positions, PassesOfATripByFrequencyTakeTheNearestStarts) {
    feed.tables["frequencies.txt"] = "trip_id,start_time,end_time,headway_secs\nt,08:00:00,10:00:00,1200\n";
    drive(0, 600, 60);
    drive(0, 600, 2400 + 120);
    const auto read = feed.read("positions");
    ASSERT_THAT(transformed(read->runs, &FeedRun::id), ElementsAre("t 08:00:00", "t 08:40:00"));
    EXPECT_NEAR(read->runs[1].calls[2].arrival - read->runs[1].calls[2].plannedArrival, 120, 3);
}

TEST_F(Positions, WithoutTripIdsTheyAreRefused) {
    drive(0, 600, 0, "");
    EXPECT_THAT(errorOf([&] { feed.read("positions"); }), HasSubstr("No record has a trip id"));
    Study study = feed.study("positions");
    study.set("data.files",
              Value::list({feed.folder.write("fixes.csv", "timestamp,lat,lon,course\n1740985200,52,13,t\n").string()}));
    EXPECT_THAT(errorOf([&] { runStudy(study); }), HasSubstr("The records have no trip ids"));
    study.set("delay.trip", "course");
    EXPECT_EQ(feedOf(study, feed.health)->runs.at(0).id, "t");
}

TEST(LinkSpeeds, AreOnTheMapInAGeoPackageAndTheSeriesOfASpeedStudy) {
    MadeUpFeed feed(busyLineTimetable());
    recordLine(feed, true, 0, 5, 30);
    feed.study("positions");
    Study study = studyOfFiles({feed.folder.path() / "gtfs.zip", feed.folder.path() / "records"}, "speed");
    findRecipe("speed").suggest(study, loadData(study).table);
    study.set("models", Value::list({Value::map({{"learner", "ridge"}})}));
    const Result result = runStudy(study);
    EXPECT_EQ(result.fact("stations"), 3);
    EXPECT_FALSE(result.model("ridge").failed());
    const Table& links = result.table("link_speeds").table;
    EXPECT_THAT(textsOf(links.column("link")), ElementsAre("Stop B → Stop C", "Stop C → Stop D", "Stop D → Stop E"));
    EXPECT_THAT(links.numbers("speed_kmh"), Pointwise(DoubleNear(0.7), Numbers{30, 20, 30}));
    EXPECT_EQ(result.tracks->times.front(), "06:00");
    EXPECT_THAT(result.brief.assumptions, Contains(HasSubstr("typically 30 s apart")));

    const ScratchFolder out;
    exportCsv(result, out.path());
    const GDALDatasetUniquePtr file(GDALDataset::Open((out.path() / "link_speeds.gpkg").c_str(), GDAL_OF_VECTOR));
    ASSERT_TRUE(file);
    const OGRFeatureUniquePtr first(file->GetLayer(0)->GetNextFeature());
    EXPECT_NEAR(first->GetGeometryRef()->toLineString()->getY(0), placeAt(1000).latitude, 1e-6);
    EXPECT_NEAR(first->GetFieldAsDouble("speed_08"), 30, 1.5);
}

TEST(LinkSpeeds, ASpeedStudyOfFixesSaysWhatItNeeds) {
    std::string csv = "vehicle_id,timestamp,speed,latitude,longitude\n";
    for (int fix = 0; fix < 200; ++fix)
        csv +=
            "7," + std::to_string(1740985200 + 30 * fix) + ",8," + exactNumber(placeAt(240 * fix).latitude) + ",13\n";
    const ScratchFolder folder;
    Study study = studyOfFiles({folder.write("fixes.csv", csv)}, "speed");
    findRecipe("speed").suggest(study, loadData(study).table);
    EXPECT_THAT(errorOf([&] { runStudy(study); }),
                AllOf(HasSubstr("GPS fixes of moving vehicles"), HasSubstr("GTFS timetable")));
}

TEST(PositionStudy, LeavesOutLegsThatOnePairOfPositionsSpans) {
    MadeUpFeed feed(busyLineTimetable());
    recordLine(feed, true, 0, 2, 240);
    const Result result = runStudy(feed.study("positions"));
    EXPECT_THAT(messagesOf(result.health), Contains(HasSubstr("due to end before the next position came")));
    EXPECT_LT(result.fact("legs"), 0.7 * 2 * 43 * 5);
}

} // namespace
} // namespace wayfold::test
