#include "engine/run/new_study.h"
#include "engine/run/recipe.h"
#include "engine/run/run.h"
#include "engine/sources/data_files.h"
#include "engine/sources/find_files.h"
#include "engine/table/expression.h"
#include "engine/table/recode.h"
#include "tests/support/support.h"

#include <readstat.h>

namespace wayfold::test {
namespace {

LoadedTable readOne(const Path& file) {
    return readData({file}, {}, JobPool(1), Progress());
}

/// Three answers: a labelled mode, an income of which one is declared missing, a date and a name.
std::string surveyFile(const std::string& ending) {
    std::string bytes;
    readstat_writer_t* writer = readstat_writer_init();
    readstat_set_data_writer(writer, [](const void* data, std::size_t size, void* into) {
        static_cast<std::string*>(into)->append(static_cast<const char*>(data), size);
        return static_cast<ssize_t>(size);
    });
    const bool isStata = ending == "dta";
    const bool isSpss = ending == "sav";
    readstat_variable_t* mode = readstat_add_variable(writer, "mode", READSTAT_TYPE_DOUBLE, 8);
    readstat_variable_t* income = readstat_add_variable(writer, "income", READSTAT_TYPE_DOUBLE, 8);
    readstat_variable_t* day = readstat_add_variable(writer, "day", READSTAT_TYPE_DOUBLE, 8);
    readstat_variable_t* name = readstat_add_variable(writer, "name", READSTAT_TYPE_STRING, 12);
    readstat_variable_set_label(mode, "Main mode");
    readstat_variable_set_format(day, isStata ? "%td" : isSpss ? "DATE11" : "YYMMDD");
    readstat_label_set_t* labels =
        readstat_add_label_set(writer, isStata ? READSTAT_TYPE_INT32 : READSTAT_TYPE_DOUBLE, "modes");
    for (int code = 1; const char* label : {"Car driver", "Car passenger", "Bus"}) {
        if (isStata)
            readstat_label_int32_value(labels, code++, label);
        else
            readstat_label_double_value(labels, code++, label);
    }
    if (isStata || isSpss)
        readstat_variable_set_label_set(mode, labels);
    if (isSpss)
        readstat_variable_add_missing_double_value(income, 9999);
    (isStata  ? readstat_begin_writing_dta
     : isSpss ? readstat_begin_writing_sav
              : readstat_begin_writing_sas7bdat)(writer, &bytes, 3);
    for (int row = 0; row < 3; ++row) {
        readstat_begin_row(writer);
        readstat_insert_double_value(writer, mode, row + 1);
        if (row == 1 && !isSpss)
            readstat_insert_tagged_missing_value(writer, income, isStata ? 'a' : 'A');
        else
            readstat_insert_double_value(writer, income, row == 1 ? 9999 : 30.5);
        const double daysSince1970 = 19'782 + row;
        readstat_insert_double_value(writer, day, isSpss ? 86'400 * (daysSince1970 + 141'428) : daysSince1970 + 3'653);
        readstat_insert_string_value(writer, name, "Zoë");
        readstat_end_row(writer);
    }
    readstat_end_writing(writer);
    readstat_writer_free(writer);
    return bytes;
}

TEST(StatisticsFiles, LabelsDatesAndDeclaredMissingValuesAreRead) {
    const ScratchFolder folder;
    for (const std::string ending : {"dta", "sav", "sas7bdat"}) {
        SCOPED_TRACE(ending);
        const std::string bytes = surveyFile(ending);
        const LoadedTable read = readOne(folder.write("survey." + ending, bytes));
        EXPECT_EQ(read.table.column("mode").labels().title, "Main mode");
        EXPECT_THAT(textsOf(read.table.column("income")), ElementsAre("30.5", "", "30.5"));
        EXPECT_THAT(textsOf(read.table.column("day")), ElementsAre("2024-02-29", "2024-03-01", "2024-03-02"));
        EXPECT_EQ(read.table.column("name").text(0), "Zoë");
        EXPECT_THAT(messagesOf(read.health), ElementsAre(HasSubstr("declares as missing")));
        EXPECT_THAT(errorOf([&] { readOne(folder.write("cut." + ending, bytes.substr(0, bytes.size() / 2))); }),
                    HasSubstr("no whole"));
    }
}

TEST(StatisticsFiles, ALabelledNumberKeepsItsCodeAndShowsItsLabel) {
    const ScratchFolder folder;
    for (const std::string ending : {"dta", "sav"}) {
        const Table table = readOne(folder.write("survey." + ending, surveyFile(ending))).table.select({2, 1, 0});
        EXPECT_THAT(evaluateNumbers("mode * 10", table), ElementsAre(30, 20, 10));
        EXPECT_THAT(evaluateNumbers("mode == 'bus'", table), ElementsAre(1, 0, 0));
        const Column grouped =
            recoded(table.column("mode"), Value::map({{"Car passenger", "car"}, {"1", "car"}})).column;
        EXPECT_THAT(textsOf(grouped.asShown()), ElementsAre("Bus", "car", "car"));
        EXPECT_THAT(grouped.numbers(), ElementsAre(3, 1, 1));
    }
}

TEST(LocationHistory, RecordsGiveFixesWithTheirLikeliestActivity) {
    const ScratchFolder folder;
    const Table fixes = readOne(folder.write("renamed.json", R"({"locations": [
        {"latitudeE7": 3955967296, "longitudeE7": 1512000000, "accuracy": 12, "timestamp": "2021-05-01T08:00:30.120Z", "deviceTag": 7,
         "activity": [{"activity": [{"type": "STILL", "confidence": 20}, {"type": "ON_BICYCLE", "confidence": 70}]}]},
        {"latitudeE7": -339000000, "longitudeE7": 1512000000, "timestampMs": "1619856000000", "deviceTag": 7}]})"))
                            .table;
    EXPECT_THAT(textsOf(fixes.column("time")), ElementsAre("2021-05-01 08:00:00Z", "2021-05-01 08:00:30Z"));
    EXPECT_THAT(fixes.numbers("lat"), ElementsAre(-33.9, -33.9));
    EXPECT_THAT(textsOf(fixes.column("mode")), ElementsAre("", "cycling"));
}

TEST(LocationHistory, TimelinesOfAndroidAndIosGiveTheSameLabelledTrip) {
    const ScratchFolder folder;
    const std::string period =
        R"("startTime": "2024-05-01T08:00:00.000+02:00", "endTime": "2024-05-01T08:10:00.000+02:00")";
    const std::string android = R"({"semanticSegments": [{)" + period + R"(, "timelinePath": [
        {"point": "52.01°, -4.0°", "time": "2024-05-01T08:05:00.000+02:00"}]}, {)" +
                                period + R"(, "activity": {
        "start": {"latLng": "52.0°, -4.0°"}, "end": {"latLng": "52.02°, -4.0°"}, "topCandidate": {"type": "IN_PASSENGER_VEHICLE"}}}]})";
    const std::string ios = "[{" + period + R"(, "activity": {"start": "geo:52.0,-4.0", "end": "geo:52.02,-4.0",
        "topCandidate": {"type": "in passenger vehicle"}}}, {)" +
                            period + R"(, "timelinePath": [
        {"point": "geo:52.01,-4.0", "durationMinutesOffsetFromStartTime": "5"}]}])";
    for (const std::string& text : {android, ios}) {
        const Path file = folder.write("Timeline.json", text);
        const LoadedTable read = readOne(file);
        EXPECT_THAT(read.table.numbers("lat"), ElementsAre(52, 52.01, 52.02));
        Study study = studyOfFiles({file}, {});
        findRecipe(study.kind()).suggest(study, read.table);
        const Table trips = checkStudy(study, read).table;
        EXPECT_THAT(textsOf(trips.column("label")), ElementsAre("car"));
        EXPECT_THAT(textsOf(trips.column("start")), ElementsAre("2024-05-01 08:00:00"));
        EXPECT_THAT(errorOf([&] { readOne(folder.write("Timeline.json", text.substr(0, text.size() - 9))); }),
                    HasSubstr("no whole export"));
    }
}

TEST(TransitFeed, ItsFolderGivesItsStopsAndDroppedStopsBecomeStations) {
    const ScratchFolder folder;
    const Path stops = folder.write("stops.txt", "stop_id,stop_name,stop_lat,stop_lon\n1,Harbour,52,4\n");
    folder.write("agency.txt", "agency_id,agency_name\n1,Rail\n");
    EXPECT_THAT(findFiles({folder.path().string()}, {}), ElementsAre(stops));
    const Study study = studyOfFiles({folder.write("calls.csv", "train,station\n1,Harbour\n"), stops}, "delay");
    EXPECT_EQ(study.get("delay.locations.file").text(), stops.string());
    EXPECT_EQ(study.get("data.files").items().size(), 1);
}

} // namespace
} // namespace wayfold::test
