#include "engine/kinds/shares/sample.h"
#include "engine/project/update.h"
#include "engine/run/new_study.h"
#include "engine/run/prediction.h"
#include "engine/run/studies.h"
#include "engine/table/csv_writer.h"
#include "engine/table/revisions.h"
#include "tests/support/feed_support.h"
#include "tests/support/project_support.h"

namespace wayfold::test {
namespace {

/// A study that is run once, and then updated.
class Routinely {
public:
    void start(const Study& first) {
        study.study = first;
        keep(runAndKeep(first, store, {}, {}));
    }

    const Result& update(const std::vector<Path>& files) {
        keep(runUpdate(study, study.runs.back(), files, store, {}));
        return last();
    }

    const Result& last() const { return *study.runs.back().result; }

    void keep(const ProjectRun& run) {
        study.study = run.study;
        study.imports = run.imports;
        study.runs.push_back(run);
    }

    ScratchFolder folder;
    FileStore store;
    ProjectStudy study;
};

class Update : public testing::Test, protected Routinely {
protected:
    /// Two lines with a weekly rhythm, for the days from `first` to before `end` of 2024.
    static std::string counts(int first, int end, double factor = 1) {
        std::string csv = "date,line,riders\n";
        for (int day = first; day < end; ++day)
            for (const auto& [line, level] : {std::pair{"red", 1000}, {"blue", 400}})
                csv +=
                    joined(
                        {isoDate(dateOf(2024, 1, 1) + day * secondsPerDay), line,
                         exactNumber(std::round(factor * level * (day % 7 > 4 ? 0.6 : 1) + 20 * std::sin(day * day)))},
                        ",") +
                    "\n";
        return csv;
    }

    void startWithCounts() {
        folder.write("riders.csv", counts(0, 140));
        start(parseStudy(R"(kind = "zones"
            data.files = ["riders.csv"]
            demand = { layout = "series", time = "date", zone = "line", value = "riders", step = "1d", ahead = 14 }
            models = [{ learner = "theta" }])",
                         folder.path()));
    }

    /// Starts with the sample's rows that `isEarly`, and returns a file of the others.
    Path startWithPartOf(const SampleStudy& sample, const std::function<bool(const Table&, int)>& isEarly) {
        const Rows early = rowsWhere(sample.table.rowCount(), [&](int row) { return isEarly(sample.table, row); });
        Study first(sample.study.content(), folder.path());
        first.set("data.files", Value::list({folder.write("early.csv", toCsv(sample.table.select(early))).string()}));
        start(first);
        return folder.write("late.csv", toCsv(sample.table.without(early)));
    }
};

TEST_F(Update, ChecksEveryStoredForecastAndFollowsRevisedCounts) {
    startWithCounts();
    const Table first = last().table("forecast").table;
    const Table once = update({folder.write("week1.csv", counts(140, 147))}).table("track_record").table;
    EXPECT_THAT(once.names(),
                ElementsAre("made", "time", "zone", "forecast", "low", "high", "actual", "expected_error"));
    EXPECT_EQ(once.numbers("forecast"), first.select(allRows(14)).numbers("forecast"));
    EXPECT_EQ(once.numbers("actual"), tableOf(counts(140, 147)).numbers("riders"));
    EXPECT_EQ(once.column("made").text(0), "2024-05-19 00:00");
    EXPECT_EQ(last().table("forecast").table.column("time").text(0), "2024-05-27 00:00");
    EXPECT_THAT(last().brief.answer.back(),
                AllOf(HasSubstr("over 14 values"), HasSubstr("It missed most for"), HasSubstr("not clearly growing")));

    keep(runAndKeep(study.study, store, study.imports, {})); // A run by hand does not break the record.
    const Table twice =
        update({folder.write("week2.csv", counts(147, 154) + "05/20/2024,red,777\n")}).table("track_record").table;
    EXPECT_EQ(twice.rowCount(), 28 + 14);
    EXPECT_EQ(twice.numbers("actual")[0], 777);
    EXPECT_THAT(textsOf(last().table("track_errors").table.column("made")), ElementsAre("2024-05-19", "2024-05-26"));
    EXPECT_THAT(textsOf(last().table("preparation").table.column("outcome")), Contains("They replace 1 earlier rows."));
}

TEST_F(Update, SaysWhenErrorsKeepGrowing) {
    startWithCounts();
    EXPECT_THAT(update({folder.write("a.csv", counts(140, 147, 1.3))}).brief.answer.back(),
                HasSubstr("One such miss can be chance"));
    EXPECT_THAT(update({folder.write("b.csv", counts(147, 154, 2))}).brief.answer.back(),
                HasSubstr("second time in a row"));
}

TEST_F(Update, KeepsTheRowsOfAFileThatTheDownloadOverwrote) {
    startWithCounts();
    update({folder.write("riders.csv", counts(140, 147))});
    EXPECT_EQ(last().fact("rows_read"), 2 * 147);
    update({folder.write("riders.csv", counts(0, 154))});
    EXPECT_EQ(last().table("preparation").table.numbers("rows").back(), 2 * 154);
    EXPECT_EQ(last().table("track_record").table.rowCount(), 28 + 14);
}

TEST_F(Update, RefusesWhatIsNotNewOrOfAnotherLayout) {
    startWithCounts();
    EXPECT_THAT(errorOf([&] { update({folder.path()}); }), HasSubstr("holds these data already"));
    EXPECT_THAT(errorOf([&] { update({folder.write("other.csv", "a,b\n1,2\n")}); }), HasSubstr("they lack “date”"));
    EXPECT_THAT(errorOf([&] { update({folder.write("renamed.csv", "date,line,persons\n2024-05-20,red,5\n")}); }),
                HasSubstr("“riders”"));
    EXPECT_EQ(study.runs.size(), 1);
}

TEST_F(Update, ApplyingARunToLaterCountsShowsItsErrors) {
    startWithCounts();
    const Result summary = predictNewData(last(), {folder.write("later.csv", counts(140, 147))}).summary;
    EXPECT_EQ(summary.table("track_record").table.numbers("actual"), tableOf(counts(140, 147)).numbers("riders"));
    EXPECT_EQ(summary.figures.at(0).id, "track_record");
}

TEST_F(Update, OfTrainsMovesTheDatesOfTheSplitAndScoresOnlyNewLegs) {
    SampleStudy sample = quickSample("delay");
    const std::string date = sample.study.get("delay.date").text();
    const Strings days = sample.table.column(date).categories().levels;
    const std::string& firstNew = days[days.size() - 3];
    sample.study.set("split", Value::map({{"by", "time"}, {"test_from", days[days.size() - 5]}}));
    const Path late =
        startWithPartOf(sample, [&](const Table& table, int row) { return table.column(date).text(row) < firstNew; });
    const Prediction applied = predictNewData(last(), {late});
    const Table record = update({folder.write("all.csv", toCsv(sample.table))}).table("track_record").table;
    EXPECT_EQ(study.study.get("split.test_from").text(), days[days.size() - 2]);
    EXPECT_EQ(sorted(record.numbers("actual")), sorted(applied.table.numbers("actual")));
    EXPECT_THAT(textsOf(record.column("time")), testing::Each(testing::Ge(firstNew)));
    EXPECT_EQ(last().table("preparation").table.numbers("rows").back(), sample.table.rowCount());
}

TEST_F(Update, OfChoicesChecksTheSharesAndCountsADownloadOnce) {
    const SampleStudy sample = quickSample("choice");
    const int rows = sample.table.rowCount();
    const Path late = startWithPartOf(sample, [&](const Table& /*table*/, int row) { return row < rows / 2; });
    const Prediction applied = predictNewData(last(), {late});
    EXPECT_EQ(textsOf(applied.table.column("actual")),
              textsOf(readCsv(late).column(sample.study.get("choice.chosen").text())));
    const Table record = update({folder.write("all.csv", toCsv(sample.table))}).table("track_record").table;
    EXPECT_EQ(record.numbers("actual"), applied.summary.table("track_record").table.numbers("actual"));
    EXPECT_NEAR(mean(record.numbers("forecast")) * record.rowCount(), 100, 1e-9);
    EXPECT_EQ(last().fact("rows_used"), rows);
}

TEST_F(Update, OfAMarketChecksTheNextPeriodAndMovesItsSplit) {
    SampleStudy sample = shareSample({.years = 6});
    sample.study.set("models", quickSample("shares").study.get("models"));
    for (const auto& [name, bytes] : sample.sideFiles)
        folder.write(name, bytes);
    const std::string period = sample.study.get("shares.period").text();
    const Strings periods = sample.table.column(period).categories().levels;
    sample.study.set("split", Value::map({{"test", Value::list({periods[4]})}}));
    const Path late = startWithPartOf(
        sample, [&](const Table& table, int row) { return table.column(period).text(row) != periods[5]; });
    const Table record = update({late}).table("track_record").table;
    EXPECT_THAT(record.column("time").categories().levels, ElementsAre(periods[5]));
    EXPECT_THAT(record.column("made").categories().levels, ElementsAre(periods[4]));
    EXPECT_THAT(study.study.get("split.test").texts(), ElementsAre(periods[5]));
}

TEST_F(Update, ApplyingAMarketToLaterSalesShowsTheActualShares) {
    const auto salesOf = [](int first, int last) {
        std::string csv = "year,make,sales\n";
        for (int year = first; year <= last; ++year)
            csv += std::to_string(year) + ",a," + std::to_string(100 + 50 * (year - 2020)) + "\n" +
                   std::to_string(year) + ",b,100\n";
        return csv;
    };
    folder.write("sales.csv", salesOf(2020, 2023));
    start(parseStudy(R"(kind = "shares"
        preset = "quick"
        data.files = ["sales.csv"]
        shares = { period = "year", product = ["make"], sales = "sales" })",
                     folder.path()));
    const Prediction applied = predictNewData(last(), {folder.write("later.csv", salesOf(2024, 2024))});
    EXPECT_THAT(applied.table.numbers("actual"), ElementsAre(0.75, 0.25));
    EXPECT_THAT(applied.summary.brief.answer, ElementsAre(HasSubstr("over 2 values")));
}

TEST_F(Update, OfSpeedsChecksTheStoredOutlook) {
    const SampleStudy sample = quickSample("speed");
    const std::string time = sample.study.get("speed.time").text();
    const Strings times = sample.table.column(time).categories().levels;
    const Path late = startWithPartOf(
        sample, [&](const Table& table, int row) { return table.column(time).text(row) < times[times.size() - 100]; });
    const Table stored = last().table("forecast").table;
    EXPECT_GT(predictNewData(last(), {late}).summary.table("track_record").table.rowCount(), 90);
    EXPECT_EQ(update({late}).table("track_record").table.numbers("forecast"), stored.numbers("forecast"));
}

TEST_F(Update, OfAFeedTakesTheTimetableThatComesWithIt) {
    MadeUpFeed first(busyLineTimetable());
    recordLine(first, false, 0, 3, 90);
    first.tables["calendar_dates.txt"] += "daily,20250310,2\n";
    start(first.study("realtime"));
    const double legs = last().fact("legs");
    MadeUpFeed second(busyLineTimetable());
    recordLine(second, false, 7, 1, 90);
    second.study("realtime");
    update({second.folder.path()});
    EXPECT_EQ(last().fact("legs"), legs + 43 * 5);
    EXPECT_EQ(last().table("track_record").table.rowCount(), 43 * 5);
}

TEST(Revisions, ReplaceAWholeGroupUnlessTheUpdateHasOnlyAPartOfIt) {
    const auto revised = [](const std::string& update) {
        std::vector<Table> parts = {tableOf("month,airline,n\n1,a,5\n1,b,6\n1,c,7\n2,a,8\n"),
                                    tableOf("month,airline,n\n" + update)};
        parts[0].setUpdate(0);
        parts[1].setUpdate(1);
        return revisedRows(Table::stacked(parts), {"month"}, {});
    };
    EXPECT_THAT(revised("1,a,5\n1,bc,13\n"), ElementsAre(0, 1, 2));
    EXPECT_THAT(revised("1,b,60\n"), ElementsAre(1));
    EXPECT_THAT(revised("3,a,9\n"), IsEmpty());
}

class RealUpdates : public Reference, protected Routinely {};

TEST_F(RealUpdates, TheTrackRecordOfNewYorkEqualsTheStoredForecastsAndTheLaterCounts) {
    const Table whole = readCsv(referenceFolder() / "data/counts/mta_daily.csv");
    Health unheard;
    const TimeColumn dates(whole, whole.names().front(), Expecting::Date, {}, unheard);
    const auto fileOfDays = [&](double from, double to) {
        const Rows rows =
            rowsWhere(whole.rowCount(), [&](int row) { return dates[row].date >= from && dates[row].date < to; });
        return folder.write(isoDate(to) + ".csv", toCsv(whole.select(rows)));
    };
    const double cut = dateOf(2024, 9, 1);
    Study first = studyOfFiles({fileOfDays(0, cut)}, {});
    findRecipe(first.kind()).suggest(first, loadData(first).table);
    first.set("models", Value::list({Value::map({{"learner", "theta"}})}));
    start(first);
    std::map<std::string, double> stored;
    for (int week = 0; week < 4; ++week) {
        const double start = cut + 7 * week * secondsPerDay;
        const Table& forecast = last().table("forecast").table;
        for (int row = 0; row < forecast.rowCount(); ++row)
            stored[isoMinute(start - secondsPerDay) + forecast.column("time").text(row) +
                   forecast.column("zone").text(row)] = forecast.numbers("forecast")[row];
        update({fileOfDays(start, start + 7 * secondsPerDay)});
    }
    const Table& record = last().table("track_record").table;
    const auto series = static_cast<int>(record.column("zone").categories().levels.size());
    EXPECT_EQ(record.rowCount(), series * (28 + 21 + 14 + 7));
    for (int row = 0; row < record.rowCount(); ++row) {
        const std::string time = record.column("time").text(row);
        const std::string zone = record.column("zone").text(row);
        EXPECT_EQ(record.numbers("forecast")[row],
                  stored.at(joined({record.column("made").text(row), time, zone}, "")));
        const int day = rowsWhere(whole.rowCount(), [&](int one) { return isoMinute(dates[one].date) == time; }).at(0);
        EXPECT_EQ(record.numbers("actual")[row], whole.numbers(zone)[day]);
    }
}

} // namespace
} // namespace wayfold::test
