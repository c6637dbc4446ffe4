#include "engine/project/project.h"
#include "engine/run/new_study.h"
#include "engine/run/prediction.h"
#include "engine/run/studies.h"
#include "engine/sources/realtime/snapshot.h"
#include "engine/table/csv_writer.h"
#include "tests/support/feed_support.h"

#include <array>

namespace wayfold::test {
namespace {

class RealFeeds : public Reference {
protected:
    static Path folderOf(const std::string& name) { return referenceFolder() / "data/feeds" / name; }

    /// As a drop makes it, with one quick model.
    static Study studyOf(const std::vector<Path>& dropped) {
        Study study = studyOfFiles(dropped, {});
        findRecipe(study.kind()).suggest(study, loadData(study).table);
        study.set("models", Value::list({Value::map({{"learner", "ridge"}})}));
        return study;
    }

    static const FeedRun& runNamed(const Feed& feed, const std::string& id) {
        return feed.runs.at(std::ranges::find(feed.runs, id, &FeedRun::id) - feed.runs.begin());
    }

    Health health;
};

TEST_F(RealFeeds, KingstonHasItsSnapshotsAndItsPublishedBaseline) {
    const std::vector<Path> files = findFiles({"trip_updates"}, folderOf("kingston"));
    ASSERT_EQ(files.size(), 26);
    std::array<std::size_t, 4> counts = {};
    realtime::readSnapshot(readFile(files.front()), {.onUpdate = [&](const realtime::TripUpdate& update) {
                               ++counts[0];
                               counts[1] += update.trip.relationship == 1 ? 1 : 0;
                               counts[2] += update.stops.size();
                               counts[3] += std::ranges::count(update.stops, 1, &realtime::StopUpdate::relationship);
                           }});
    EXPECT_THAT(counts, ElementsAre(229, 20, 5645, 15));

    const Table calls = feedOf(studyOf({folderOf("kingston") / "gtfs.zip", files.front()}), health)->calls;
    const Rows rows = rowsWhere(calls.rowCount(), [&](int row) {
        return calls.column("journey").text(row) == "2199305:566770:568259" &&
               calls.column("stop_id").text(row) == "S02076";
    });
    ASSERT_EQ(rows.size(), 1);
    EXPECT_EQ(calls.column("planned_arrival").text(rows[0]), "2026-01-15 11:35:00");
    EXPECT_EQ(calls.column("estimated_arrival").text(rows[0]), "2026-01-15 11:36:09");

    const Result result = runStudy(studyOf({folderOf("kingston")}));
    EXPECT_THAT(result.sources.front().format, HasSubstr("144,195 updates"));
    EXPECT_GT(result.score("published", "test", "all", "mae"), 0);
    EXPECT_THAT(result.warnings(), Contains(HasSubstr("only 14 minutes. That is too few to judge")));
}

TEST_F(RealFeeds, BartNeedsNoSequencesAndItsTimesCountOverItsDelays) {
    const Study study = studyOf({folderOf("bart")});
    EXPECT_EQ(loadData(study).table.rowCount(), 1050);
    const auto feed = feedOf(study, health);
    EXPECT_THAT(messagesOf(health), Contains(HasSubstr("74 of the 84 recorded trips")));
    const std::vector<FeedCall>& calls = runNamed(*feed, "1462185").calls;
    const auto lake =
        std::ranges::find(calls, "LAKE", [&](const FeedCall& call) { return feed->schedule->stops[call.stop].id; });
    ASSERT_NE(lake, calls.end());
    EXPECT_EQ(lake->estimatedArrival - lake->plannedArrival, 87);
    EXPECT_THAT(runStudy(study).verdict, HasSubstr("Record the feed for longer"));
}

TEST_F(RealFeeds, WashingtonsInterpolatedTimesLieWithinTheBracketsOfItsHiddenColumns) {
    const Table whole = loadData(studyOf({folderOf("washington")})).table;
    ASSERT_EQ(whole.rowCount(), 20777);
    Table hidden = whole;
    for (const char* column : {"vehicle.current_stop_sequence", "vehicle.stop_id", "vehicle.current_status"})
        hidden.remove(column);
    const ScratchFolder folder;
    const Study study = studyOf({folderOf("washington") / "gtfs.zip", folder.write("positions.csv", toCsv(hidden))});
    const auto feed = feedOf(study, health);
    EXPECT_EQ(feed->runs.size(), 132);

    const Numbers sequences = whole.numbers("vehicle.current_stop_sequence");
    const Numbers times = whole.numbers("vehicle.timestamp");
    Numbers departuresWithin;
    for (const FeedRun& run : feed->runs) {
        for (std::size_t call = 0; call < run.calls.size(); ++call) {
            // The vehicle left between its last position with this stop ahead and its first with a later one.
            const double sequence = feed->schedule->trips[run.trip].stops[call].sequence;
            const auto after = std::ranges::find_if(run.records, [&](int row) { return sequences[row] > sequence; });
            const double left = run.calls[call].departure;
            if (after != run.records.begin() && after != run.records.end() && !std::isnan(left))
                departuresWithin.push_back(left >= times[*(after - 1)] - 30 && left <= times[*after] + 30 ? 1 : 0);
        }
    }
    RecordProperty("within", exactNumber(mean(departuresWithin)) + " of " + std::to_string(departuresWithin.size()));
    EXPECT_GT(departuresWithin.size(), 5000);
    EXPECT_GE(mean(departuresWithin), 0.9);
    const Result result = runStudy(study);
    EXPECT_GE(result.fact("journeys"), 110);
    EXPECT_GE(result.fact("legs"), 4000);
}

TEST_F(RealFeeds, AustinHasAPlainTimetableAndItsLastDayGivesAnInterval) {
    Study study = studyOf({folderOf("austin")});
    const Table positions = loadData(study).table;
    EXPECT_EQ(positions.rowCount(), 115088);
    EXPECT_EQ(positions.column("trip_id").categories().levels.size(), 4248);
    const Result result = runStudy(study);
    EXPECT_EQ(result.table("calls").table.column("journey").categories().levels.size(), 4240);
    EXPECT_EQ(result.fact("position_interval"), 240);
    EXPECT_THAT(result.method, HasSubstr("test from 2016-11-27 to 2016-11-27"));
    const Table& verdict = result.table("verdict").table;
    EXPECT_LT(verdict.numbers("low")[0], verdict.numbers("high")[0]);
}

TEST_F(RealFeeds, TheHungarianTrainsNeedNoFormulaAndGiveABoardAtNoon) {
    const Path file = referenceFolder() / "data/rail/mav_trains.parquet";
    Study study = studyOf({file});
    ASSERT_EQ(study.kind(), "delay");
    EXPECT_FALSE(study.get("data.derive").isSet());
    const LoadedTable whole = loadData(study);
    EXPECT_EQ(whole.table.rowCount(), 421025);
    EXPECT_THAT(checkStudy(study, whole).prospect.summary, HasSubstr("to 2024-12-24"));

    const Table& all = whole.table;
    const Table line = all.select(rowsWhere(all.rowCount(), [&](int row) {
        const std::string number = all.column("train_number").text(row);
        return number.size() == 6 && number >= "552000" && number <= "552199";
    }));
    Table cut = line.select(
        rowsWhere(line.rowCount(), [&](int row) { return line.column("elvira_id").text(row).ends_with("241223"); }));
    for (const char* name : {"Estimated Arrival", "Estimated Departure"})
        cut.put(Column::ofTexts(name, transformed(textsOf(cut.column(name)),
                                                  [](const std::string& time) { return time > "12:00" ? "" : time; })));
    const ScratchFolder folder;
    study.set("data.files", Value::list({folder.write("line.csv", toCsv(line)).string()}));
    const Prediction found = predictNewData(runStudy(study), {folder.write("noon.csv", toCsv(cut))});
    EXPECT_THAT(found.moment, testing::AnyOf(testing::StartsWith("2024-12-23 11:5"), "2024-12-23 12:00"));
    const Table& board = found.summary.table("board").table;
    EXPECT_THAT(board.column("journey").categories().levels.size(), AllOf(testing::Ge(4), testing::Le(20)));
    EXPECT_THAT(textsOf(board.column("expected")),
                testing::Each(AllOf(testing::Ge(found.moment), testing::Lt("2024-12-23 15"))));
}

} // namespace
} // namespace wayfold::test
