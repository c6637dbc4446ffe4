#include "engine/result/map.h"
#include "engine/sources/data_files.h"
#include "tests/support/feed_support.h"
#include "tests/support/project_support.h"

namespace wayfold::test {
namespace {

class TripUpdates : public testing::Test {
protected:
    /// The planned departure from A.
    const std::int64_t start = utc("2025-03-03 07:00:00");
    const Snapshot::Trip trip = {"t", "20250303"};
    MadeUpFeed feed{lineTimetable(tripAlongLine("t", 480) + tripAlongLine("u", 500))};

    double secondsAfterStart(double time) const { return time - static_cast<double>(start); }
};

TEST_F(TripUpdates, OnlyAnUpdateFromAfterThePassingIsMeasured) {
    feed.add(Snapshot(start).update(trip, {{1, "A", start + 20, start + 20}, {2, "B", start + 140, start + 150}}));
    feed.add(Snapshot(start + 40).update(trip, {{1, "A", start + 30, start + 40}, {2, "B", start + 160, start + 170}}));
    feed.add(
        Snapshot(start + 165).update(trip, {{2, "B", start + 161, start + 175}, {3, "C", start + 290, start + 290}}));
    const auto read = feed.read();
    const std::vector<FeedCall>& calls = read->runs.at(0).calls;
    EXPECT_EQ(secondsAfterStart(calls[0].departure), 40);
    EXPECT_EQ(secondsAfterStart(calls[1].arrival), 161);
    EXPECT_TRUE(std::isnan(calls[1].departure));
    EXPECT_EQ(secondsAfterStart(calls[1].estimatedDeparture), 175);
    EXPECT_THAT(textsOf(read->calls.column("status")),
                ElementsAre("measured", "measured", "estimated", "planned", "planned", "planned"));
}

TEST_F(TripUpdates, ATimeCountsOverADelayAndADelayServesAlone) {
    feed.add(Snapshot(start + 600).update(trip, {{1, "A", start + 87, start + 87, 3}, {.sequence = 2, .delay = -20}}));
    const std::vector<FeedCall> calls = feed.read()->runs.at(0).calls;
    EXPECT_EQ(secondsAfterStart(calls[0].departure), 87);
    EXPECT_EQ(secondsAfterStart(calls[1].arrival), 100);
}

TEST_F(TripUpdates, SkippedStopsAndCancelledAndAddedTripsAreToldApart) {
    feed.add(Snapshot(start).update({"u", "20250303"}, {{1, "A", start + 1200, start + 1200}}));
    feed.add(
        Snapshot(start + 300)
            .update(trip,
                    {{1, "A", start, start}, {.sequence = 2, .relationship = 1}, {3, "C", start + 200, start + 200}})
            .update({"u", "20250303", "", 3}, {})
            .update({"extra", "20250303", "", 1}, {{1, "A", start + 100, start + 100}}));
    const auto read = feed.read();
    const Strings statuses = textsOf(read->calls.column("status"));
    EXPECT_EQ(statuses[1], "skipped");
    EXPECT_EQ(std::ranges::count(statuses, "cancelled"), 6);
    EXPECT_EQ(std::ranges::count(statuses, "added"), 1);
    EXPECT_THAT(messagesOf(feed.health, Severity::Warning), IsEmpty());
}

TEST_F(TripUpdates, ALoopNeedsNeitherSequencesNorAStartDate) {
    feed.tables = lineTimetable("t,8:00:00,8:00:00,A,1\nt,8:10:00,8:10:00,B,2\nt,8:20:00,8:20:00,A,3\n");
    const auto stop = [&](const char* id, int seconds) {
        return Snapshot::Stop{-1, id, start + seconds, start + seconds};
    };
    feed.add(Snapshot(start + 70).update({"t"}, {stop("A", 60), stop("B", 660)})); // It looks only two stops ahead.
    feed.add(Snapshot(start + 700).update({"t"}, {stop("B", 690), stop("A", 1290)}));
    feed.add(Snapshot(start + 1330).update({"t"}, {stop("A", 1320)}));
    feed.add(Snapshot(start + 86400 + 40).update({"t"}, {stop("A", 86400 + 30), stop("B", 87030), stop("A", 87630)}));
    const auto read = feed.read();
    ASSERT_EQ(read->runs.size(), 2);
    EXPECT_THAT(transformed(read->runs[0].calls, [&](const FeedCall& call) { return secondsAfterStart(call.arrival); }),
                ElementsAre(60, 690, 1320));
    EXPECT_EQ(secondsAfterStart(read->runs[1].calls[0].departure), 86430);
}

TEST_F(TripUpdates, ThePublishedPredictionIsTheLastOneBeforeTheDeparture) {
    const auto record = [&](int now, int leaves, int next, int last) {
        feed.add(Snapshot(start + now)
                     .update(trip, {{1, "A", start + leaves, start + leaves},
                                    {2, "B", start + next, start + next},
                                    {6, "F", start + last, start + last}}));
    };
    record(-60, 0, 120, 600);
    record(-30, 10, 131, 611);
    record(20, 30, 150, 630); // It had left, but the feed did not know yet.
    record(50, 15, 137, 617);
    record(140, 15, 139, 619);
    const FeedRun next = feed.read()->runs.at(0);
    EXPECT_EQ(secondsAfterStart(next.publishedArrival(0, 1)), 131);
    Study study = feed.study("realtime");
    study.set("delay.ahead", "all");
    const FeedRun every = feedOf(study, feed.health)->runs.at(0);
    EXPECT_EQ(secondsAfterStart(every.publishedArrival(0, 5)), 611);
    EXPECT_EQ(secondsAfterStart(every.publishedArrival(0, 3)), 371); // D inherits the delay of B.
}

TEST_F(TripUpdates, ATableGivesWhatTheSnapshotsGive) {
    feed.addFile("updates.csv",
                 "header.timestamp,tripUpdate.trip.tripId,stopTimeUpdate.stopSequence,stopTimeUpdate.arrival.time,"
                 "stopTimeUpdate.scheduleRelationship,load\n" +
                     std::to_string(start + 200) + ",t,2," + std::to_string(start + 150) + ",SCHEDULED,high\n" +
                     std::to_string(start + 100) + ",t,2," + std::to_string(start + 130) + ",SCHEDULED,low\n" +
                     std::to_string(start + 200) + ",t,3,,SKIPPED,high\n");
    const auto read = feed.read();
    EXPECT_EQ(secondsAfterStart(read->runs.at(0).calls[1].arrival), 150);
    EXPECT_TRUE(read->runs.at(0).calls[2].isSkipped);
    EXPECT_EQ(read->calls.column("load").text(1), "high");
}

TEST_F(TripUpdates, BadSnapshotsAmongGoodOnesAreNamedAndPassedOver) {
    const std::string good = Snapshot(start + 30).update(trip, {{1, "A", start + 20, start + 20}}).bytes();
    const std::string later =
        Snapshot(start + 90).update(trip, {{1, "A", start + 55, start + 55}}).update({"u"}, {{1, "A"}}).bytes();
    feed.addFile("cut.pb", later.substr(0, later.size() - 3));
    feed.addFile("empty.pb", "");
    feed.addFile("page.pb", "<html><body>429 Too Many Requests</body></html>");
    EXPECT_THAT(errorOf([&] { feed.read(); }), HasSubstr("No snapshot of GTFS-Realtime could be read"));
    writePacked(good, feed.folder.path() / "records/good.pb.gz");
    EXPECT_EQ(secondsAfterStart(feed.read()->runs.at(0).calls[0].departure), 20);
    EXPECT_THAT(messagesOf(feed.health, Severity::Warning),
                ElementsAre(AllOf(HasSubstr("3 of 4 snapshots"), HasSubstr("cut.pb: It is cut short"),
                                  HasSubstr("empty.pb: It is empty"),
                                  HasSubstr("page.pb: It is text, such as an error page"), HasSubstr("429 Too Many"))));
}

TEST_F(TripUpdates, SnapshotsCountInOrderOfTimeAlsoFromAZip) {
    writeZip({{"day/a.pb", Snapshot(start + 90).update(trip, {{1, "A", start + 55, start + 55}}).bytes()},
              {"day/b.pb", Snapshot(start + 30).update(trip, {{1, "A", start + 20, start + 20}}).bytes()}},
             feed.folder.path() / "day.zip");
    Study study = feed.study("realtime");
    study.set("data.files", Value::list({"day.zip"}));
    EXPECT_EQ(secondsAfterStart(feedOf(study, feed.health)->runs.at(0).calls[0].departure), 55);
}

TEST_F(TripUpdates, ATripOfTooManyStopsIsRefused) {
    feed.add(Snapshot(start).update(trip, std::vector<Snapshot::Stop>(2001, {1, "A"})));
    EXPECT_THAT(errorOf([&] { feed.read(); }), HasSubstr("more than 2,000 stops"));
}

TEST(TripUpdateLog, KeepsAsManyRowsHoweverOftenTheFeedIsRecorded) {
    const auto rowsAtInterval = [](int interval) {
        MadeUpFeed feed(busyLineTimetable());
        recordLine(feed, false, 0, 1, interval, utc("2025-03-03 08:15:00"));
        return loadData(feed.study("realtime")).table.rowCount();
    };
    EXPECT_EQ(rowsAtInterval(5), rowsAtInterval(30));
}

TEST(FeedStudy, ScoresThePublishedPredictionsAndDrawsTheLine) {
    MadeUpFeed feed(busyLineTimetable());
    recordLine(feed, false, 0, 4);
    Study study = feed.study("realtime");
    study.set("split.by", "time");
    study.set("delay.features", "live");
    study.set("delay.inputs", Value::list({"route"}));
    const Result result = runStudy(study);
    EXPECT_EQ(result.fact("legs"), 4 * 43 * 5);
    EXPECT_TRUE(result.model("published").isBaseline);
    // The feed does not know of the minute that is lost on one leg in five.
    EXPECT_GT(result.score("published", "test", "all", "mae"), 0.25);
    EXPECT_LT(result.score("xgboost", "test", "all", "mae"), 0.15);
    EXPECT_THAT(result.verdict, HasSubstr("with a 95% interval"));
    EXPECT_THAT(result.brief.answer, Contains(HasSubstr("Stop C → Stop D, where a vehicle loses")));
    ASSERT_TRUE(result.map);
    EXPECT_EQ(result.map->size(), 5);
    EXPECT_EQ(std::ranges::find(result.figures, "time_distance", &Figure::id)->selectors.at(0).options.at(0),
              "7 → North");
}

} // namespace
} // namespace wayfold::test
