#include "engine/kinds/delay/rows/dates_in_ids.h"
#include "engine/kinds/delay/sample.h"
#include "engine/run/prediction.h"
#include "engine/run/samples.h"
#include "engine/table/csv_writer.h"
#include "tests/support/feed_support.h"

namespace wayfold::test {
namespace {

Numbers secondsIn(const Table& board, const char* column) {
    return transformed(textsOf(board.column(column)),
                       [](const std::string& time) { return static_cast<double>(utc(time)); });
}

class FeedBoard : public testing::TestWithParam<bool> {};

TEST_P(FeedBoard, HasTheRunningAndTheComingServicesWithEveryRemainingCall) {
    const bool arePositions = GetParam();
    MadeUpFeed past(busyLineTimetable());
    recordLine(past, arePositions, 0, 4, 30);
    Study study = past.study(arePositions ? "positions" : "realtime");
    study.set("delay.features", "live");
    const Result fitted = runStudy(study);
    MadeUpFeed today(busyLineTimetable());
    recordLine(today, arePositions, 7, 1, 30, utc("2025-03-10 11:05:00"));
    const Prediction found = predictNewData(fitted, findFiles({"records"}, today.folder.path()));

    EXPECT_EQ(found.moment, "2025-03-10 12:05");
    const Table& services = found.summary.table("services").table;
    EXPECT_THAT(textsOf(services.column("journey")), ElementsAre("t18", "t19", "t20", "t21"));
    EXPECT_THAT(textsOf(services.column("state")), ElementsAre("running", "to leave", "to leave", "to leave"));
    const Table& board = found.summary.table("board").table;
    const Strings names = board.names();
    EXPECT_THAT(Strings(names.begin(), names.begin() + 7),
                ElementsAre("journey", "station", "planned", "expected", "low", "high", "chance_late"));
    const Numbers expected = secondsIn(board, "expected");
    for (int row = 0; row < board.rowCount(); ++row) {
        EXPECT_GE(secondsIn(board, "low")[row], utc("2025-03-10 12:05:00"));
        EXPECT_LE(secondsIn(board, "low")[row], expected[row]);
        EXPECT_GT(secondsIn(board, "high")[row], expected[row]);
        EXPECT_THAT(board.numbers("chance_late")[row], AllOf(testing::Ge(0), testing::Le(1)));
    }
    // The last service, from A to F, is expected to lose the minute between C and D.
    const int last = board.rowCount() - 1;
    EXPECT_EQ(board.column("planned").text(last - 5), "2025-03-10 13:00:00");
    EXPECT_NEAR(expected[last] - expected[last - 5], 660, 25);
    const Figure& diagram = found.summary.figures.at(0).variant();
    EXPECT_THAT(transformed(diagram.panels.at(0).series, [](const Series& one) -> std::string { return one.name; }),
                testing::IsSupersetOf({"Plan", "Actual", "Forecast"}));
    EXPECT_THAT(found.summary.brief.answer,
                ElementsAre(HasSubstr("services under way: 1"), HasSubstr("The last forecast was off by")));
}

INSTANTIATE_TEST_SUITE_P(Records, FeedBoard, testing::Bool());

TEST(FeedBoardOfOneSnapshot, TakesThePresentDelayFromTheFeedAndLeavesOutACancelledTrip) {
    MadeUpFeed past(busyLineTimetable());
    recordLine(past, false, 0, 3);
    const Result fitted = runStudy(past.study("realtime"));
    const std::int64_t now = utc("2025-03-10 11:09:00");
    const Snapshot snapshot = Snapshot(now)
                                  .update({"t18"}, {{5, "E", now + 60, now + 60}, {6, "F", now + 180, now + 180}})
                                  .update({"t19", "", "", 3}, {});
    const Table board =
        predictNewData(fitted, {past.folder.write("now.pb", snapshot.bytes())}).summary.table("board").table;
    EXPECT_THAT(board.column("journey").categories().levels, ElementsAre("t18", "t20", "t21"));
    EXPECT_EQ(board.column("station").text(0), "Stop E");
    EXPECT_NEAR(board.numbers("delay")[0], 2, 0.5);
}

TEST(TrainBoard, ForAMomentKnowsNothingThatWasMeasuredLater) {
    const ScratchFolder folder;
    SampleStudy sample = delaySample(30);
    Study study(sample.study.content(), folder.path());
    const Path file = folder.write("running.csv", toCsv(sample.table));
    study.set("data.files", Value::list({"running.csv"}));
    study.set("models", Value::list({Value::map({{"learner", "ridge"}})}));
    study.set("ensembles", {});
    const Result fitted = runStudy(study);
    const auto boardAtNoon = [&](const Path& data) {
        return toCsv(predictNewData(fitted, {data}, {}, "2025-02-03 12:00").summary.table("board").table);
    };
    Table cut = sample.table;
    const std::string dateColumn = study.get("delay.date").text();
    for (const char* key : {"delay.actual_arrival", "delay.actual_departure"}) {
        const std::string name = study.get(key).text();
        Strings times = textsOf(cut.column(name));
        for (int row = 0; row < cut.rowCount(); ++row)
            if (cut.column(dateColumn).text(row) + " " + times[row] > "2025-02-03 12:00")
                times[row].clear();
        cut.put(Column::ofTexts(name, times));
    }
    const std::string board = boardAtNoon(file);
    EXPECT_GT(std::ranges::count(board, '\n'), 5);
    EXPECT_EQ(board, boardAtNoon(folder.write("cut.csv", toCsv(cut))));
    EXPECT_THAT(errorOf([&] { predictNewData(fitted, {file}, {}, "noon"); }), HasSubstr("not a date and time"));
}

TEST(DatesInIds, AreFoundYearFirstAndOnlyWhereNearlyAllIdsHaveOne) {
    const auto datesOf = [](const Strings& ids) {
        return transformed(datesInIds(Column::ofTexts("id", ids)), isoDate);
    };
    EXPECT_THAT(datesOf({"6995254_241210", "700123_241211"}), ElementsAre("2024-12-10", "2024-12-11"));
    EXPECT_THAT(datesOf({"IC-20241231-7", "IC-20250101-7"}), ElementsAre("2024-12-31", "2025-01-01"));
    EXPECT_THAT(datesOf({"a_101224", "a_111224", "a_121224"}), IsEmpty()); // Day first.
    EXPECT_THAT(datesOf({"x_552037", "x_552046"}), IsEmpty());
    EXPECT_THAT(datesOf({"2024-12-10", "2024-12-11"}), IsEmpty());
}

} // namespace
} // namespace wayfold::test
