#include "engine/kinds/speed/rows/detectors.h"
#include "engine/kinds/zones/plan.h"
#include "engine/run/preparation.h"
#include "engine/run/run.h"
#include "engine/run/studies.h"
#include "tests/support/support.h"
#include "tests/support/zone_support.h"

namespace wayfold::test {
namespace {

/// The lines for one hour, counted from midnight on Monday 1 January 2024.
using LinesOfHour = std::function<std::string(int hour, const std::string& time)>;

std::string hourlyFile(std::string csv, int days, const LinesOfHour& linesOf) {
    csv += "\n";
    for (int hour = 0; hour < 24 * days; ++hour)
        csv += linesOf(hour, isoMinute(dateOf(2024, 1, 1) + hour * secondsPerHour));
    return csv;
}

/// 100 in each hour of the first day, 101 in each of the second, and so on.
int countAt(int hour) {
    return 100 + hour / 24;
}

std::string lineOf(const std::string& time, int count, const std::string& more = "") {
    return joined({time, "a", std::to_string(count) + more + "\n"}, ",");
}

/// What a zone study makes of one file.
struct Counted {
    Counted(const std::string& demand, const std::string& csv, const std::string& more = "") {
        folder.write("data.csv", csv);
        folder.write("zones.geojson", polygonFile({{"Centre", rectangle(0, 0, 900, 900)},
                                                   {"Old Harbour", rectangle(900, 0, 1800, 900)}}));
        study = loadStudy(
            folder.write("study.toml", "kind = 'zones'\ndata.files = ['data.csv']\nresiduals.features = 'raw'\n"
                                       "models = [{ learner = 'persistence' }]\ndemand = {" +
                                           demand + "}\n" + more));
        replan();
    }

    void replan() {
        health.clear();
        std::vector<SourceFile> sources;
        const StudyData data = studyDataOf(study, loadData(study).table, {}, sources, health);
        plan = planZoneStudy(withAllModels(study), data, health, Progress());
    }
    double at(int step) const { return plan.history().observed(step, 0); }
    Strings warnings() const { return messagesOf(health, Severity::Warning); }

    ScratchFolder folder;
    Study study;
    Health health;
    ZonePlan plan;
};

const std::string hourlySeries = "layout = 'series', time = 'time', zone = 'zone', value = 'n'";
const std::string dailySeries = hourlySeries + ", step = '1d'";

TEST(ZoneTotals, ARepeatedHourCountsOnceInItsDay) {
    const Counted counted(dailySeries, hourlyFile("time,zone,n,sky", 30, [](int hour, const std::string& time) {
                              const int count = hour == 32 ? 5000 : countAt(hour);
                              return lineOf(time, count, ",rain") + (hour == 32 ? lineOf(time, count, ",fog") : "");
                          }));
    EXPECT_EQ(counted.at(1), 23 * 101 + 5000);
    EXPECT_THAT(counted.warnings(), IsEmpty());
    EXPECT_EQ(counted.plan.ledger.inFile() - counted.plan.ledger.left(), 5000);
}

TEST(ZoneTotals, ARepeatedHourDoesNotStandInForAMissingOne) {
    const Counted counted(dailySeries, hourlyFile("time,zone,n,sky", 30, [](int hour, const std::string& time) {
                              return hour == 33 ? ""
                                                : lineOf(time, countAt(hour), ",rain") +
                                                      (hour == 32 ? lineOf(time, countAt(hour), ",fog") : "");
                          }));
    EXPECT_TRUE(std::isnan(counted.at(1)));
}

TEST(ZoneTotals, LanesAreSummedUnlessTheStudyAveragesThem) {
    const std::string csv = hourlyFile("time,zone,n,lane", 10, [](int hour, const std::string& time) {
        return lineOf(time, countAt(hour), ",left") + lineOf(time, hour % 9 == 0 ? countAt(hour) : 20, ",right");
    });
    const Counted summed(hourlySeries, csv);
    EXPECT_EQ(summed.at(0), 200);
    EXPECT_EQ(summed.at(1), 120);
    EXPECT_THAT(summed.warnings(), ElementsAre(HasSubstr("differ in “lane”")));
    const Counted averaged(hourlySeries + ", same_time = 'mean'", csv);
    EXPECT_EQ(averaged.at(1), 60);
    EXPECT_THAT(averaged.warnings(), IsEmpty());
}

TEST(ZoneTotals, ADateAndAnHourMakeOneTimeHoweverTheHourIsSpelled) {
    const std::vector<std::function<std::string(int, const std::string&)>> spellings = {
        [](int hour, const std::string& /*time*/) { return std::to_string(hour % 24); },
        [](int hour, const std::string& /*time*/) { return std::to_string(hour % 24 + 1); },
        [](int /*hour*/, const std::string& time) { return time.substr(11, 2); },
        [](int /*hour*/, const std::string& time) { return time.substr(11); }};
    for (const auto& spell : spellings) {
        const std::string csv = hourlyFile("time,zone,n,Hour,to", 10, [&](int hour, const std::string& time) {
            return lineOf(time.substr(0, 10), 50 + hour, "," + spell(hour, time) + ",b");
        });
        for (const std::string& demand :
             {hourlySeries, std::string("time = 'time', origin = 'zone', destination = 'to', value = 'n'")}) {
            const Counted counted(demand, csv);
            EXPECT_EQ(counted.plan.history().steps(), 240) << demand;
            EXPECT_EQ(counted.at(31), 81) << demand;
        }
    }
}

TEST(ZoneTotals, QuartersAfterHoursAreSummed) {
    for (const int hourlyDays : {3, 18}) {
        const Counted counted(hourlySeries, hourlyFile("time,zone,n", 20, [&](int hour, const std::string& time) {
                                  if (hour < 24 * hourlyDays)
                                      return lineOf(time, 4 * countAt(hour));
                                  std::string lines;
                                  for (const char* minute : {"00", "15", "30", "45"})
                                      lines += lineOf(time.substr(0, 14) + minute, countAt(hour));
                                  return lines;
                              }));
        for (int hour = 0; hour < 24 * 20; ++hour)
            ASSERT_EQ(counted.at(hour), 4 * countAt(hour)) << hour;
        EXPECT_THAT(counted.warnings(), ElementsAre(HasSubstr("from 60 to 15 minutes")));
    }
}

TEST(ZoneTotals, HoursThatNeverHaveARowAreClosed) {
    const std::string csv = hourlyFile("time,zone,n,to", 30, [](int hour, const std::string& time) {
        return (hour % 24 >= 1 && hour % 24 <= 4) || hour == 60 ? "" : lineOf(time, countAt(hour), ",b");
    });
    for (const std::string& demand :
         {hourlySeries, std::string("time = 'time', origin = 'zone', destination = 'to', value = 'n'")}) {
        const Counted counted(demand, csv);
        EXPECT_EQ(counted.at(26), 0) << demand;
        EXPECT_TRUE(std::isnan(counted.at(60))) << demand;
    }
    EXPECT_EQ(Counted(dailySeries, csv).at(1), 20 * 101);
}

TEST(ZoneTotals, StrayDatesAndPartStepsAreNamedAndLeftOut) {
    const std::string csv = hourlyFile("time,zone,n", 30,
                                       [](int hour, const std::string& time) {
                                           return hour < 15 || hour > 29 * 24 + 4 ? "" : lineOf(time, countAt(hour));
                                       }) +
                            "1970-01-01 00:00,a,7\n2031-05-05 10:00,a,9\n";
    const Counted counted("layout = 'trips', time = 'time', origin = 'zone', value = 'n', step = '1d'", csv);
    EXPECT_EQ(counted.plan.history().steps(), 28);
    EXPECT_EQ(counted.at(0), 24 * 101);
    EXPECT_THAT(counted.warnings(), ElementsAre(HasSubstr("1970"), HasSubstr("first step"), HasSubstr("last step")));
    EXPECT_THAT(transformed(counted.plan.ledger.losses(), &Ledger::Loss::trips), ElementsAre(16, 9 * 100 + 5 * 129));
}

TEST(ZoneTotals, RecordsAfterAnOutageAreNoStrays) {
    Numbers times = evenSteps(0, 4999 * secondsPerHour, 5000);
    for (std::size_t i = 4960; i < times.size(); ++i)
        times[i] += 10 * secondsPerDay;
    EXPECT_TRUE(RecordTimes(times).withoutStrays().holds(times.back()));
}

TEST(ZoneTotals, WeeksStartOnTheWeekdayOfTheData) {
    const Counted counted(hourlySeries + ", step = '1w'",
                          hourlyFile("time,zone,n", 300, [](int hour, const std::string& time) {
                              return hour % 168 == 48 ? lineOf(time, countAt(hour)) : "";
                          }));
    EXPECT_EQ(isoDate(counted.plan.history().start), "2024-01-03");
}

TEST(ZoneTotals, AZoneWithoutAShapeKeepsItsTripsAndItsLikelyMatchIsOffered) {
    Counted counted(hourlySeries,
                    hourlyFile("time,zone,n", 10,
                               [](int hour, const std::string& time) {
                                   return joined({time, ",Centre,", std::to_string(countAt(hour)), "\n", time,
                                                  ",Old Harbor,", std::to_string(hour % 7), "\n"},
                                                 "");
                               }),
                    "zones = { file = 'zones.geojson', id = 'id' }");
    EXPECT_THAT(counted.plan.zones.ids, ElementsAre("Centre", "Old Harbour", "Old Harbor"));
    EXPECT_THAT(counted.plan.ledger.losses(), IsEmpty());
    EXPECT_EQ(runStudy(counted.study).fact("trips"), counted.plan.ledger.inFile());

    const auto issue = std::ranges::find_if(
        counted.health, [](const DataIssue& one) { return one.message.starts_with("The zone file lacks"); });
    ASSERT_NE(issue, counted.health.end());
    counted.study.set(issue->remedies.front().key, issue->remedies.front().value);
    counted.replan();
    EXPECT_THAT(counted.plan.zones.ids, ElementsAre("Centre", "Old Harbour"));
    EXPECT_THAT(counted.plan.ledger.losses(), IsEmpty());
}

TEST(ZoneTotals, TheLedgerAddsUpAndALossStandsBesideTheVerdict) {
    const Counted counted("time = 'time', origin = 'zone', destination = 'to', value = 'n'",
                          hourlyFile("time,zone,n,to", 10, [](int hour, const std::string& time) {
                              return lineOf(time, 3 * countAt(hour), ",b") + lineOf(time, countAt(hour), ",a");
                          }));
    const Result result = runStudy(counted.study);
    EXPECT_THAT(result.table("ledger").table.numbers("share"), ElementsAre(1, -0.25, 0.75));
    EXPECT_THAT(std::string(result.verdict),
                HasSubstr("25.0% are not modelled. The largest part: Trips that stay within"));
}

TEST(DataOverview, ShowsTheTripsOfAllZonesInEachStep) {
    const Counted counted(hourlySeries, hourlyFile("time,zone,n", 10, [](int hour, const std::string& time) {
                              return lineOf(time, countAt(hour)) + time + ",b," + std::to_string(hour % 5) + "\n";
                          }));
    const Prospect prospect = checkStudy(counted.study, loadData(counted.study)).prospect;
    const Numbers& trips = prospect.overview->panels.at(0).series.at(0).y;
    EXPECT_EQ(trips.size(), 240U);
    EXPECT_EQ(trips.at(27), 101 + 2);
}

TEST(SpeedRecords, ZerosWithoutVehiclesAreAnOutageAndAStrayDateIsLeftOut) {
    const Table table =
        tableOf(hourlyFile("time,zone,n,cars", 3,
                           [](int hour, const std::string& time) {
                               return lineOf(time, hour == 5 || hour == 6 ? 0 : 90, hour == 5 ? "," : ",12");
                           }) +
                "1970-01-01 00:00,a,90,3\n");
    SpeedSpec spec{.time = "time", .station = "zone", .speed = "n", .volume = "cars"};
    Health health;
    const Detectors detectors = Detectors::read(table, spec, {}, health);
    EXPECT_EQ(detectors.steps(), 72);
    EXPECT_TRUE(std::isnan(detectors.speeds(5, 0)));
    EXPECT_EQ(detectors.speeds(6, 0), 0);
    EXPECT_THAT(messagesOf(health), AllOf(Contains(HasSubstr("outage")), Contains(HasSubstr("1970"))));
    spec.zeroIsOutage = false;
    EXPECT_EQ(Detectors::read(table, spec, {}, health).speeds(5, 0), 0);
}

} // namespace
} // namespace wayfold::test
