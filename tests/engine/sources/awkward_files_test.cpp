#include "engine/run/prediction.h"
#include "engine/run/run.h"
#include "engine/run/studies.h"
#include "engine/sources/data_files.h"
#include "engine/table/csv_writer.h"
#include "tests/support/project_support.h"
#include "tests/support/support.h"

#include <algorithm>

namespace wayfold::test {
namespace {

Result runOfCase(const std::string& name, const std::string& study = "odd.toml") {
    return runStudy(loadStudy(fixture("cases/" + name) / study));
}

LoadedTable readPlace(const Path& place, const ReadOptions& options = {}) {
    return readData(findFiles({place.string()}, {}), options, JobPool(1), Progress());
}

/// Each case has a study on an awkward file, and the same study on a clean one.
class AwkwardFile : public testing::TestWithParam<const char*> {};

TEST_P(AwkwardFile, GivesTheScoresOfTheCleanOne) {
    const auto scoresOf = [](const Result& result) {
        return sorted(withoutMissing(result.table("scores").table.numbers("value")));
    };
    const Result odd = runOfCase(GetParam());
    const Numbers wanted = scoresOf(runOfCase(GetParam(), "clean.toml"));
    ASSERT_THAT(wanted, Not(IsEmpty()));
    EXPECT_THAT(scoresOf(odd), Pointwise(DoubleNear(1e-5), wanted));
    EXPECT_THAT(odd.warnings(), Not(Contains(HasSubstr("UTC offsets"))));
}

INSTANTIATE_TEST_SUITE_P(Labels, AwkwardFile,
                         testing::Values("stata-labelled-join-keys", "stata-labelled-total", "stata-labelled-zones",
                                         "stata-labels-differ"));
INSTANTIATE_TEST_SUITE_P(Ids, AwkwardFile, testing::Values("omx-zones-from-zero", "station-called-nan"));
INSTANTIATE_TEST_SUITE_P(Clocks, AwkwardFile,
                         testing::Values("calendar-events-in-utc", "calendar-exception-in-utc", "calendar-in-utc",
                                         "weather-in-utc", "stata-time-of-day", "sas-national-date", "sas-timeampm",
                                         "parquet-durations", "parquet-names-its-zone", "parquet-spark-int96",
                                         "ods-filled-down-times"));
INSTANTIATE_TEST_SUITE_P(Containers, AwkwardFile,
                         testing::Values("parquet-empty-part", "parquet-partitioned", "parquet-wide-decimal-ids",
                                         "workbook-merged-cells", "workbook-parts-elsewhere"));

TEST(StoredTimes, AreSpelledOnTheClockThatTheFileNames) {
    const auto cell = [](const std::string& file, const std::string& column, int row, const ReadOptions& options = {}) {
        return readPlace(fixture("cases/" + file), options).table.column(column).text(row);
    };
    EXPECT_EQ(cell("parquet-names-its-zone/odd.parquet", "time", 0), "2024-05-13 00:00:00-04:00");
    EXPECT_EQ(cell("parquet-spark-int96/odd.parquet", "time", 0), "2024-05-13 04:00:00Z");
    EXPECT_EQ(cell("parquet-durations/odd.parquet", "arr", 1), "07:15:00");
    EXPECT_EQ(cell("parquet-durations/odd.parquet", "arr", 1, {.types = Value::map({{"arr", "number"}})}), "26100");
    EXPECT_EQ(cell("sas-national-date/odd.xpt", "time", 0), "2023-01-02");
}

TEST(LabelledCodes, ThatMeanNoAnswerOrShareALabelAreWarnedOf) {
    EXPECT_THAT(runOfCase("labelled-dont-know").warnings(),
                AllOf(Contains(HasSubstr("“cars” holds 8")), Contains(HasSubstr("labels “Refused”"))));
    Study mended = loadStudy(fixture("cases/labelled-dont-know/odd.toml"));
    mended.set("data.missing", Value::map({{"cars", Value::list({8, "Refused"})}}));
    EXPECT_THAT(runStudy(mended).warnings(), Not(Contains(HasSubstr("which the file labels"))));
    EXPECT_THAT(runOfCase("two-codes-one-label").warnings(), Contains(HasSubstr("the label “Newtown”")));
    Study apart = loadStudy(fixture("cases/two-codes-one-label/odd.toml"));
    for (const DataIssue& issue : runStudy(apart).health)
        for (const Remedy& remedy : issue.remedies)
            apart.set(remedy.key, remedy.value);
    EXPECT_THAT(toCsv(runStudy(apart).table("estimates").table), HasSubstr("area=Newtown 3"));
}

TEST(LabelledCodes, NewDataMayHoldTheBareCodes) {
    const Result run = runOfCase("predict-codes-for-labels");
    const Table ofCodes = predictNewData(run, {fixture("cases/predict-codes-for-labels/new.csv")}).table;
    const Table ofLabels = predictNewData(run, {fixture("cases/predict-codes-for-labels/odd.sav")}).table;
    ASSERT_EQ(ofCodes.rowCount(), 5);
    EXPECT_THAT(ofCodes.columns().back().numbers(),
                Pointwise(DoubleNear(1e-9), ofLabels.select({0, 1, 2, 3, 4}).columns().back().numbers()));
}

TEST(Ids, ThatDifferInALastZeroAreWarnedOfUntilTheyAreGrouped) {
    Study study = loadStudy(fixture("cases/ids-trailing-zero/odd.toml"));
    const Health health = runStudy(study).health;
    const auto issue = std::ranges::find(health, "data.recode", &DataIssue::field);
    ASSERT_NE(issue, health.end());
    EXPECT_THAT(issue->message, HasSubstr("both “41.10” and “41.1”"));
    study.set(issue->remedies.at(0).key, issue->remedies.at(0).value);
    const Result grouped = runStudy(study);
    EXPECT_THAT(grouped.warnings(), Not(Contains(HasSubstr("41.10"))));
    EXPECT_EQ(toCsv(grouped.table("scores").table),
              toCsv(runOfCase("ids-trailing-zero", "clean.toml").table("scores").table));
}

TEST(Joins, TakeANewColumnAsAKey) {
    EXPECT_EQ(runOfCase("computed-join-key").fact("rows_used"), 600);
}

TEST(TransitFeed, GivesItsStopsWhateverElseItHolds) {
    EXPECT_THAT(textsOf(readPlace(fixture("cases/gtfs-with-flex-zones/feed.zip")).table.column("stop_name")),
                Contains("Birch"));
    EXPECT_THAT(toCsv(runOfCase("gtfs-with-flex-zones").table("station_errors").table), HasSubstr("Birch"));
    const ScratchFolder folder;
    const Path stops = folder.write("stops.txt", "stop_id\n1\n");
    folder.write("agency.txt", "agency_id\n1\n");
    folder.write("licence.csv", "text\nfree\n");
    EXPECT_THAT(findFiles({folder.path().string()}, {}), ElementsAre(stops));
}

TEST(TableFolders, ADeltaTableHasTheFilesOfItsLogOrIsRefused) {
    EXPECT_EQ(runOfCase("parquet-delta-table").fact("trips"), 2000);
    const ScratchFolder folder;
    makeFolder(folder.path() / "_delta_log");
    folder.write("a b.csv", "x\n1\n");
    const auto errorWith = [&](const std::string& commit) {
        folder.write("_delta_log/00000000000000000000.json", commit);
        return errorOf([&] { readPlace(folder.path()); });
    };
    EXPECT_EQ(errorWith(R"({"add": {"path": "a%20b.csv"}})"), "no error");
    EXPECT_THAT(errorWith(R"({"add": {"path": "a%20b.csv", "deletionVector": {"cardinality": 1}}})"),
                HasSubstr("deletes single rows"));
    EXPECT_THAT(errorWith(R"({"add": {"path": "../a.csv"}})"), HasSubstr("lacks the file"));
    EXPECT_THAT(errorWith(R"({"add": {"pa)"), HasSubstr("log is damaged"));
    folder.write("_delta_log/00000000000000000002.json", "");
    EXPECT_THAT(errorWith(""), HasSubstr("lacks early commits"));
}

TEST(TableFolders, PartitionsGiveColumnsAlsoToTextAndInAZipFile) {
    const ScratchFolder folder;
    const Path zip = folder.path() / "counts.zip";
    writeZip(
        {{"year=2023/town=Den%20Haag/0.csv", "n\n1\n"}, {"year=2024/town=__HIVE_DEFAULT_PARTITION__/0.csv", "n\n2\n"}},
        zip);
    EXPECT_EQ(toCsv(readPlace(zip).table), toCsv(tableOf("n,town,year\n1,Den Haag,2023\n2,,2024\n")));
}

TEST(CutFiles, OfSasAndOfCalendarsAreRefused) {
    const ScratchFolder folder;
    const std::string transport = readFile(fixture("cases/sas-timeampm/odd.xpt"));
    for (const std::size_t lost : {7, 80, 56 * 3})
        EXPECT_THAT(errorOf([&] { readPlace(folder.write("cut.xpt", transport.substr(0, transport.size() - lost))); }),
                    HasSubstr("no whole SAS file"))
            << lost;
    const std::string calendar = readFile(fixture("cases/calendar-events-in-utc/odd.ics"));
    const std::string half = calendar.substr(0, calendar.size() / 2);
    for (const std::string& text : {half, calendar + half})
        EXPECT_THAT(errorOf([&] { readPlace(folder.write("cut.ics", text)); }), HasSubstr("not a whole iCalendar"));
}

TEST(LocationHistory, KeepsPeopleApartAndPathsOnTheLocalClock) {
    EXPECT_THAT(runOfCase("timeline-ios-paths-in-utc").table("trips").table.numbers("hour"),
                AllOf(Not(IsEmpty()), testing::Each(8)));
    const Result zipped = runOfCase("timeline-one-zip-each");
    EXPECT_EQ(zipped.fact("gps_trips"), 12);
    EXPECT_THAT(toCsv(zipped.table("devices").table), HasSubstr("anna"));
    EXPECT_EQ(runOfCase("timeline-same-folder-name").fact("gps_trips"), 12);
}

TEST(GpsLabels, OfOneModeThatOverlapCountOnce) {
    EXPECT_EQ(runOfCase("gps-labels-overlap").table("trips").table.column("label").text(0), "walk");
}

} // namespace
} // namespace wayfold::test
