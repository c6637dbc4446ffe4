#include "engine/kinds/zones/plan.h"
#include "engine/kinds/zones/sample.h"
#include "engine/run/new_study.h"
#include "engine/run/preparation.h"
#include "engine/run/run.h"
#include "engine/run/samples.h"
#include "engine/run/studies.h"
#include "tests/support/support.h"

namespace wayfold::test {
namespace {

/// A study with what it makes of its data.
struct ReadCounts {
    explicit ReadCounts(Study given) : study(std::move(given)) {
        std::vector<SourceFile> sources;
        const StudyData data = studyDataOf(study, loadData(study).table, {}, sources, health);
        plan = planZoneStudy(withAllModels(study), data, health, Progress());
    }

    const History& history() const { return plan.history(); }
    Numbers counts(int series = 0) const { return toNumbers(history().observed.col(series)); }
    std::string dateOfStep(int step) const { return isoDate(history().timeOf(step)); }
    Strings warnings() const { return messagesOf(health, Severity::Warning); }

    Study study;
    Health health;
    ZonePlan plan;
};

ReadCounts readCounts(const std::string& demand, const std::string& csv) {
    const ScratchFolder folder;
    folder.write("data.csv", csv);
    return ReadCounts(loadStudy(folder.write(
        "study.toml", "kind = 'zones'\ndata.files = ['data.csv']\nmodels = [{ learner = 'persistence' }]\ndemand = {" +
                          demand + "}")));
}

/// As the window does it when the files are dropped.
Study studyOfDrop(const std::vector<Path>& files) {
    Study study = studyOfFiles(files, "");
    findRecipe(study.kind()).suggest(study, loadData(study).table);
    applyPreset(study, Preset::Quick);
    return withAllModels(study);
}

ReadCounts droppedCounts(const std::string& csv) {
    const ScratchFolder folder;
    return ReadCounts(studyOfDrop({folder.write("data.csv", csv)}));
}

std::string countsFile(std::string csv, int count, const std::function<std::string(int)>& linesOf) {
    csv += "\n";
    for (int i = 0; i < count; ++i)
        if (const std::string lines = linesOf(i); !lines.empty())
            csv += lines + "\n";
    return csv;
}

std::string withCount(const std::string& cells, int count) {
    return cells + "," + std::to_string(count);
}

/// Both count from January 2015.
double startOfMonth(int month) {
    return dateOf(2015 + month / 12, 1 + month % 12, 1);
}
std::string dayOf2015(int day) {
    return isoDate(startOfMonth(0) + day * secondsPerDay);
}

std::string seriesBy(const std::string& step) {
    return "layout = 'series', time = 'time', value = 'n', step = '" + step + "'";
}

TEST(CalendarCounts, EverySpellingOfAMonthGivesTheSameSeries) {
    const Strings names = {"Jan", "Feb", "Mär", "Apr", "Mei", "Jun", "Jul", "Aug", "Sep", "Okt", "Nov", "Dec"};
    const auto year = [](int i) { return std::to_string(2015 + i / 12); };
    const auto month = [](int i) { return std::to_string(1 + i % 12); };
    const auto iso = [](int i) { return isoDate(startOfMonth(i)); };
    const std::vector<std::pair<std::string, std::function<std::string(int)>>> spellings = {
        {"time", iso},
        {"time", [&](int i) { return iso(i).substr(0, 7); }},
        {"time", [&](int i) { return year(i) + iso(i).substr(5, 2); }},
        {"time", [&](int i) { return year(i) + month(i); }},
        {"time", [&](int i) { return year(i) + "M" + month(i); }},
        {"time", [&](int i) { return month(i) + "/" + year(i); }},
        {"time", [&](int i) { return names[i % 12] + "-" + year(i).substr(2); }},
        {"time", [&](int i) { return "1/" + month(i) + "/" + year(i); }},
        {"time", [&](int i) { return month(i) + "/1/" + year(i); }},
        {"time", [](int i) { return isoDate(startOfMonth(i + 1) - secondsPerDay); }},
        {"Year,Month", [&](int i) { return year(i) + "," + month(i); }},
        {"Year,Month", [&](int i) { return year(i) + "," + iso(i).substr(5, 2); }},
        {"Jahr,Monat", [&](int i) { return year(i) + "," + names[i % 12]; }}};
    for (const auto& spelling : spellings) {
        SCOPED_TRACE(spelling.second(2));
        const ReadCounts read = droppedCounts( // The newest come first.
            countsFile(spelling.first + ",n", 72, [&](int i) { return withCount(spelling.second(71 - i), 171 - i); }));
        EXPECT_EQ(read.history().months, 1);
        EXPECT_EQ(read.dateOfStep(0), "2015-01-01");
        EXPECT_THAT(read.counts(), Pointwise(DoubleNear(1e-9), evenSteps(100, 171, 72)));
        EXPECT_THAT(read.plan.zones.ids, ElementsAre("n"));
        EXPECT_EQ(read.study.get("demand.ahead").text(), "12mo");
        EXPECT_THAT(read.warnings(), IsEmpty());
    }
}

TEST(CalendarCounts, QuartersYearsAndWeeksAreGuessedAndStartOnTheCalendar) {
    struct Case {
        std::string header;
        std::function<std::string(int)> label;
        std::string step;
        std::string secondStep;
    };
    const auto quarter = [](const char* between) {
        return [between](int i) { return std::to_string(1990 + i / 4) + between + std::to_string(1 + i % 4); };
    };
    const auto isoWeek = [](int i) { // 2020 has 53.
        return i < 53 ? "2020-W" + std::to_string(i + 1) : "2021-W" + std::to_string(i - 52);
    };
    const auto splitYear = [](int i) { return std::to_string(1970 + i) + "/" + std::to_string(1971 + i).substr(2); };
    const std::vector<Case> cases = {
        {"time", quarter(" Q"), "3mo", "1990-04-01"},
        {"time", quarter("-"), "3mo", "1990-04-01"},
        {"year,quarter", quarter(","), "3mo", "1990-04-01"},
        {"time", [](int i) { return isoDate(startOfMonth(3 * i + 3) - secondsPerDay); }, "3mo", "2015-04-01"},
        {"year", [](int i) { return std::to_string(1960 + i); }, "1y", "1961-01-01"},
        {"year", splitYear, "1y", "1971-01-01"},
        {"time", [](int i) { return std::to_string(1960 + i) + "-04-01"; }, "1y", "1961-04-01"},
        {"time", isoWeek, "1w", "2020-01-06"},
        {"time", [](int i) { return dayOf2015(7 * i); }, "1w", "2015-01-08"},
        {"time", [](int i) { return dayOf2015(28 * i); }, "4w", "2015-01-29"},
        {"year,month,day", [](int i) { return joined(wordsOf(dayOf2015(i)), ","); }, "1d", "2015-01-02"}};
    for (const Case& one : cases) {
        SCOPED_TRACE(one.label(1));
        const ReadCounts read =
            droppedCounts(countsFile(one.header + ",n", 60, [&](int i) { return withCount(one.label(i), 100 + i); }));
        EXPECT_EQ(read.plan.spec.step, one.step);
        EXPECT_EQ(read.dateOfStep(1), one.secondStep);
        EXPECT_THAT(read.counts(), Pointwise(DoubleNear(1e-9), evenSteps(100, 159, 60)));
    }
}

TEST(CalendarCounts, DaysAreSummedIntoWholeMonthsAndTheRestIsBooked) {
    // From 2 January 2015 to 30 December 2018.
    const std::string csv = countsFile("time,n", 1459, [](int i) { return withCount(dayOf2015(i + 1), 10); });
    for (const std::string absent : {"gap", "zero"}) {
        const ReadCounts read = readCounts(seriesBy("1mo") + ", absent = '" + absent + "'", csv);
        EXPECT_EQ(read.dateOfStep(0), "2015-02-01");
        ASSERT_EQ(read.history().steps(), 46);
        EXPECT_THAT(pick(read.counts(), {0, 1, 2, 12}), ElementsAre(280, 310, 300, 290));
        EXPECT_THAT(read.warnings(), ElementsAre(HasSubstr("start at 2015-01-02"), HasSubstr("end at 2018-12-30")));
        EXPECT_THAT(transformed(read.plan.ledger.losses(), &Ledger::Loss::trips), ElementsAre(600));
    }
}

TEST(CalendarCounts, MonthsAreSummedIntoQuartersAndAMissingOneMakesAGap) {
    const ReadCounts read = readCounts(seriesBy("3mo"), countsFile("time,n", 121, [](int i) {
                                           return i == 0 || i == 10 ? "" : withCount(isoDate(startOfMonth(i)), i);
                                       }));
    EXPECT_EQ(read.dateOfStep(0), "2015-04-01");
    EXPECT_EQ(read.history().steps(), 39);
    EXPECT_EQ(read.counts()[0], 3 + 4 + 5);
    EXPECT_TRUE(std::isnan(read.counts()[2]));
    EXPECT_THAT(messagesOf(read.health), Contains(HasSubstr("the first at Q4 2015")));
}

TEST(CalendarCounts, WorkingDaysAloneFillAWeek) {
    const ReadCounts read = readCounts(seriesBy("1w"), countsFile("time,n", 280, [](int i) {
                                           return i % 7 >= 5 ? "" : withCount(dayOf2015(4 + i), 10 + i / 7);
                                       }));
    EXPECT_THAT(read.counts(), Pointwise(DoubleNear(1e-9), evenSteps(50, 245, 40)));
}

TEST(CalendarCounts, AYearsTotalAmongItsMonthsIsNotCounted) {
    const ReadCounts read = readCounts(seriesBy("1mo"), countsFile("time,n", 60, [](int i) {
                                           const std::string month = isoDate(startOfMonth(i)).substr(0, 7);
                                           return withCount(month, 100 + i) +
                                                  (i % 12 == 0 ? "\n" + withCount(month.substr(0, 4), 1500) : "");
                                       }));
    EXPECT_THAT(read.counts(), Pointwise(DoubleNear(1e-9), evenSteps(100, 159, 60)));
    EXPECT_EQ(read.plan.ledger.inFile() - read.plan.ledger.left(), 5 * 1500);
}

TEST(CalendarCounts, StepsThatTheCountsCannotFillAreExplained) {
    const auto fileOf = [](const std::function<std::string(int)>& dateOfRow) {
        return countsFile("time,n", 60, [&](int i) { return withCount(dateOfRow(i), 100 + i); });
    };
    const auto errorAt = [](const std::string& step, const std::string& csv) {
        return errorOf([&] { readCounts(seriesBy(step), csv); });
    };
    const std::string months = fileOf([](int i) { return isoDate(startOfMonth(i)); });
    EXPECT_THAT(errorAt("1w", months), HasSubstr("are 1 month apart"));
    EXPECT_THAT(readCounts(seriesBy("31d"), months).warnings(), Contains(HasSubstr("Use the step 1mo")));
    EXPECT_THAT(errorAt("1mo", fileOf([](int i) { return dayOf2015(7 * i); })),
                HasSubstr("1 week apart do not fill steps of 1 month"));
    EXPECT_THAT(errorAt("1d", fileOf([](int i) { return dayOf2015(9 * i + i * i % 5); })),
                HasSubstr("not evenly spaced"));
    EXPECT_THAT(
        errorAt("1w", fileOf([](int i) { return std::to_string(2021 + i / 53) + "-W" + std::to_string(1 + i % 53); })),
        HasSubstr("no week “2021-W53”"));
    EXPECT_THAT(messagesOf(readCounts(seriesBy("1mo"), months + "2020-01-01,-4\n").health, Severity::Error),
                ElementsAre(HasSubstr("negative")));
}

TEST(CalendarCounts, RowsWithoutTimesFollowTheMonthsFromTheirStart) {
    const ReadCounts read = readCounts("layout = 'wide', start = '2015-01-01', step = '1mo'",
                                       countsFile("a,b", 48, [](int i) { return withCount("7", 100 + i); }));
    EXPECT_EQ(read.dateOfStep(47), "2018-12-01");
    EXPECT_THAT(read.counts(1), Pointwise(DoubleNear(1e-9), evenSteps(100, 147, 48)));
}

std::string routesAndDirections() {
    return countsFile("time,Route,Direction,n", 60, [](int i) {
        const std::string day = dayOf2015(i);
        return joined({withCount(day + ",7,North", 100 + i), withCount(day + ",7,South", 50 + i % 9),
                       withCount(day + ",7,Total", 150 + i + i % 9), withCount(day + ",12,North", 20 + i % 4)},
                      "\n");
    });
}

TEST(SeriesKeys, SeveralKeysMakeASeriesAndKeepTheirColumns) {
    const ReadCounts read = droppedCounts(routesAndDirections());
    EXPECT_THAT(read.plan.zones.ids, ElementsAre("7 · North", "7 · South", "12 · North"));
    EXPECT_THAT(read.plan.keyColumns.names(), ElementsAre("Route", "Direction"));
    EXPECT_THAT(textsOf(read.plan.keyColumns.column("Route")), ElementsAre("7", "7", "12"));
    EXPECT_THAT(textsOf(read.plan.keyColumns.column("Direction")), ElementsAre("North", "South", "North"));
    EXPECT_EQ(read.counts(1)[3], 53);
}

TEST(SeriesKeys, FewerKeysSumThePartsButNotTheirTotal) {
    const ReadCounts byRoute = readCounts(seriesBy("1d") + ", zone = 'Route'", routesAndDirections());
    EXPECT_EQ(byRoute.counts()[3], 103 + 53);
    EXPECT_THAT(byRoute.plan.keyColumns.names(), IsEmpty());
    EXPECT_EQ(readCounts(seriesBy("1d"), routesAndDirections()).counts()[3], 103 + 53 + 23);
}

TEST(SeriesKeys, ALateStartAndAnEarlyEndAreMissingButNoGaps) {
    const ReadCounts read = readCounts(seriesBy("1d") + ", zone = 'line'", countsFile("time,line,n", 60, [](int i) {
                                           return withCount(dayOf2015(i) + ",a", 100 + i) +
                                                  (i >= 10 && i < 40 ? "\n" + withCount(dayOf2015(i) + ",b", i) : "");
                                       }));
    EXPECT_THAT(withoutMissing(read.counts(1)), Pointwise(DoubleNear(1e-9), evenSteps(10, 39, 30)));
    EXPECT_THAT(messagesOf(read.health),
                AllOf(Not(Contains(HasSubstr("gaps"))), Contains(HasSubstr("the others: “b”"))));
}

TEST(SeriesKeys, ANameThatChangesItsSpellingCanBeMerged) {
    const ScratchFolder folder;
    const auto lineOfDay = [](int i) { return withCount(dayOf2015(i) + (i < 30 ? ",Red" : ",RED."), 100 + i); };
    ReadCounts read(studyOfDrop({folder.write("data.csv", countsFile("time,line,n", 60, lineOfDay))}));
    ASSERT_THAT(read.warnings(), Contains(HasSubstr("“Red”, “RED.” are nearly alike")));
    const Remedy merge = std::ranges::find(read.health, Severity::Warning, &DataIssue::severity)->remedies.at(0);
    read.study.set(merge.key, merge.value);
    EXPECT_THAT(ReadCounts(read.study).counts(), Pointwise(DoubleNear(1e-9), evenSteps(100, 159, 60)));
    EXPECT_THAT(errorOf([] { readCounts(seriesBy("1d") + ", zone = 'line'", "time,line,n\n2015-01-01,,3\n"); }),
                HasSubstr("“line” is empty"));
}

TEST(CountGuesses, PercentagesAndTheWeatherAreNoSeries) {
    const ReadCounts read = droppedCounts(countsFile("Date,Bus riders,Bus % of 2019,Ferry,Max temp", 200, [](int i) {
        return withCount(withCount(dayOf2015(i), 900 + i) + ",80", 30 + i % 7) + ",-3";
    }));
    EXPECT_THAT(read.plan.zones.ids, ElementsAre("Bus riders", "Ferry"));
    EXPECT_EQ(read.study.get("demand.ahead").text(), "4w");
    EXPECT_THAT(
        errorOf([] { readCounts("layout = 'wide', time = 'time', columns = ['bsu']", "time,bus\n2015-01-01,3\n"); }),
        HasSubstr("no column “bsu”"));
}

TEST(CountGuesses, ARegionThatNoCarrierServesInAMonthHasZero) {
    const ReadCounts read = droppedCounts(countsFile("Period,Carrier,Region,Passengers", 72, [](int i) {
        const std::string month = isoDate(startOfMonth(i)).substr(0, 7);
        Strings lines;
        for (int carrier = 0; carrier < 2 + i % 4; ++carrier)
            lines.push_back(withCount(month + ",C" + std::to_string(carrier) + ",Near", 100 + carrier));
        if (i % 12 < 8)
            lines.push_back(withCount(month + ",C0,Far", 40));
        return joined(lines, "\n");
    }));
    EXPECT_THAT(read.plan.zones.ids, ElementsAre("Near", "Far"));
    EXPECT_EQ(read.counts(0)[1], 303);
    EXPECT_EQ(read.counts(1)[9], 0);
    EXPECT_THAT(read.plan.ledger.losses(), IsEmpty());
}

TEST(CountGuesses, MonthsAsColumnsGetTheirRolesOnceTheyAreRows) {
    Strings months;
    Strings counts;
    for (int month = 0; month < 72; ++month) {
        months.push_back(isoDate(startOfMonth(month)).substr(0, 7));
        counts.push_back(std::to_string(100 + month));
    }
    const ScratchFolder folder;
    const std::string csv =
        "Line," + joined(months, ",") + "\nRed," + joined(counts, ",") + "\nBlue," + joined(counts, ",");
    Study study = withAllModels(studyOfFiles({folder.write("data.csv", csv)}, "zones"));
    study.set("data.unpivot.columns", Value::listOf(months));
    findRecipe("zones").followPreparation(study, checkStudy(study, loadData(study)).table);
    const ReadCounts read(study);
    EXPECT_THAT(read.plan.zones.ids, ElementsAre("Red", "Blue"));
    EXPECT_THAT(read.counts(1), Pointwise(DoubleNear(1e-9), evenSteps(100, 171, 72)));
}

TEST(CountGuesses, ANewStepRenewsThePresetButNotTheUsersModels) {
    const SampleStudy sample = ridershipSample(800);
    const auto edited = [&](const Study& before, const std::string& key, const Value& value) {
        Study study = before;
        study.set(key, value);
        followEdit(study, before, sample.table);
        return study;
    };
    const auto thorough = [](Study study) {
        applyPreset(study, Preset::Thorough);
        return withAllModels(study);
    };
    const Study yearly = edited(thorough(sample.study), "demand.step", "1mo");
    EXPECT_EQ(yearly.get("demand.ahead").text(), "3mo");
    EXPECT_EQ(yearly, thorough(yearly));
    const Study byHorizons = edited(thorough(sample.study), "demand.ahead", {});
    EXPECT_EQ(byHorizons, thorough(byHorizons));

    const Study own = edited(thorough(sample.study), "models.0", Value::map({{"learner", "ridge"}, {"name", "mine"}}));
    EXPECT_THAT(modelNames(edited(own, "demand.ahead", {})), Contains("mine"));
}

TEST(CountGuesses, TheDailySampleIsWhatADropOfItsFileGives) {
    const ScratchFolder folder;
    const ReadCounts sample(loadStudy(writeSample("ridership", folder.path())));
    EXPECT_EQ(sample.history().zones(), 5);
    EXPECT_EQ(sample.history().steps(), 3 * 364);
    EXPECT_THAT(sample.warnings(), IsEmpty());
    EXPECT_EQ(settingsOf(studyOfDrop({folder.path() / "simulated-ridership.csv"}).section<DemandSpec>("demand")),
              settingsOf(sample.plan.spec));
}

TEST_F(Reference, EachFileOfCountsIsReadyAfterADropWithItsTotal) {
    struct Case {
        std::string file;
        std::string step;
        std::string ahead;
        int series;
        /// By pandas. On the motorway, each hour counts once.
        double trips;
    };
    for (const Case& one :
         {Case{"tourism_monthly.csv.gz", "1mo", "12mo", 366, 1'089'431'254.977},
          Case{"sfo_passengers.csv.gz", "1mo", "12mo", 9, 606'565'459},
          Case{"mta_daily.csv", "1d", "4w", 7, 7'930'759'337}, Case{"i94_hourly.csv.gz", "1h", "1w", 1, 133'518'143},
          Case{"bengaluru_stations.csv.zip", "1h", "1w", 83, 33'837'882}}) {
        SCOPED_TRACE(one.file);
        const Study study = studyOfDrop({referenceFolder() / "data/counts" / one.file});
        ASSERT_EQ(study.kind(), "zones");
        const ReadCounts read(study);
        EXPECT_EQ(read.plan.spec.step, one.step);
        EXPECT_EQ(read.plan.spec.ahead.text(), one.ahead);
        EXPECT_EQ(read.history().zones(), one.series);
        EXPECT_NEAR(read.plan.trips(), one.trips, 0.01);
    }
}

} // namespace
} // namespace wayfold::test
