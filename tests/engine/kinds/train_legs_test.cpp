#include "engine/core/random.h"
#include "engine/kinds/delay/guesses/columns.h"
#include "engine/kinds/delay/rows.h"
#include "engine/kinds/delay/sample.h"
#include "tests/support/support.h"

#include <algorithm>

namespace wayfold::test {
namespace {

struct PreparedLegs {
    explicit PreparedLegs(const Table& table, const std::function<void(DelaySpec&)>& edit = {},
                          const Table& weather = {}) {
        DelaySpec spec = guessDelaySpec(table);
        spec.features = DelayFeatures::Basic;
        if (edit)
            edit(spec);
        const Timetable timetable = readTimetable(table, spec, DateOrder::Detect, health);
        TrainLegs legs{timetable,
                       {timetable, spec,
                        weather.rowCount() > 0 ? Weather(weather, spec.weather, timetable, DateOrder::Detect, health)
                                               : Weather()}};
        rows = prepareLegs(table, legs, {}, health);
    }

    Numbers input(const std::string& name) const { return toNumbers(rows.data.column(name)); }
    Strings reasons() const {
        Strings texts;
        for (const DataIssue& issue : health)
            texts.push_back(std::to_string(issue.count) + " " + issue.message);
        return texts;
    }

    Health health;
    RegressionData rows;
};

/// A night train, with its rows out of order. It only sets down at C.
const std::string darwin = "rid,tpl,pta,ptd,wta,wtp,wtd,arr_et,arr_at,dep_at\n"
                           "202403297000001,C,00:10,,00:09:30,,00:11,,00:16,00:18\n"
                           "202403297000001,A,,23:30,,,23:30,,,23:33\n"
                           "202403297000001,J2,,,,00:04:30,,,,\n"
                           "202403297000001,D,00:30,,00:28,,,,00:35,\n"
                           "202403297000001,J1,,,,23:59,,,,\n"
                           "202403297000001,B,23:55,23:57,23:55,,23:57,,23:59,00:02\n";

const std::string hspHeader = "rid,date_of_service,location,planned_arrival_time,planned_departure_time,actual_arrival_"
                              "time,actual_departure_time\n";

/// A journey from X by Y to Z, planned at 10:00, 10:20/10:22 and 10:40.
std::string hspJourney(int id, const std::string& leftX, const std::string& atY, const std::string& leftY,
                       const std::string& atZ) {
    const std::string start = std::to_string(id) + ",2024-03-" + std::to_string(10 + id) + ",";
    return start + "X,,10:00,," + leftX + "\n" + start + "Y,10:20,10:22," + atY + "," + leftY + "\n" + start +
           "Z,10:40,," + atZ + ",\n";
}

TEST(TrainLegs, FollowWorkingTimesAcrossMidnight) {
    const PreparedLegs legs(tableOf(darwin));
    EXPECT_THAT(textsOf(legs.rows.ids.column("leg")), ElementsAre("A → B", "B → C", "C → D"));
    EXPECT_THAT(toNumbers(legs.rows.data.target), ElementsAre(4, 6, 5));
    EXPECT_THAT(toNumbers(legs.rows.data.features.row(0)), ElementsAre(25, 0, 0, 0, 0, 3, 3, 3, 0, 29, 4, 23));
    EXPECT_THAT(toNumbers(legs.rows.data.features.row(1)), ElementsAre(13, 26, 25, 2, 3, 4, 3, 5, 2, 29, 4, 23));
    EXPECT_THAT(toNumbers(legs.rows.data.features.row(2)), ElementsAre(19, 14, 13, 1, 2, 6, 5, 7, 0, 30, 5, 0));
    EXPECT_EQ(legs.rows.data.featureNames[legs.rows.data.baseline], "departure_delay");
    EXPECT_EQ(PreparedLegs(tableOf(darwin), [](DelaySpec& spec) { spec.firstLegs = false; }).rows.data.rows(), 2);
}

TEST(TrainLegs, AnEstimateIsNoActualAndRepeatedRowsCountOnce) {
    std::string csv = darwin + "202403297000001,A,,23:30,,,23:30,,,23:33\n";
    csv.replace(csv.find(",,00:35,"), 8, ",00:35,,");
    const PreparedLegs legs(tableOf(csv));
    EXPECT_EQ(legs.rows.data.rows(), 2);
    EXPECT_THAT(legs.reasons(), ElementsAre(HasSubstr("1 Rows that repeat or update a stop"),
                                            "1 Legs without a planned and a measured arrival (t.csv, line 5)."));
}

TEST(TrainLegs, EveryDroppedLegIsCountedUnderItsReason) {
    const PreparedLegs legs(tableOf(
        hspHeader + hspJourney(1, "10:01", "10:21", "10:23", "10:42") + hspJourney(2, "", "10:21", "10:23", "10:42") +
        hspJourney(3, "10:01", "10:21", "10:23", "10:15") + hspJourney(4, "10:01", "10:21", "10:23", "14:40")));
    EXPECT_EQ(legs.rows.data.rows(), 4);
    EXPECT_THAT(legs.reasons(), ElementsAre(HasSubstr("1 Legs without a planned and a measured departure"),
                                            HasSubstr("1 Legs after one that lacks"),
                                            HasSubstr("1 Legs on or before which time runs backwards"),
                                            HasSubstr("1 Legs with a delay of 4 hours")));
}

TEST(TrainLegs, DelaysOffsetsAndFlagsOfOtherLayoutsAreMapped) {
    // The clocks go forward between B and C. The same train runs again the next day.
    const PreparedLegs legs(
        tableOf("Train number,Station,Arrival time,Arrival delay s,Arrival cancelled,Departure time,Departure delay s\n"
                "7,A,,,,2024-03-31T01:30+01:00,60\n"
                "7,B,2024-03-31T01:50+01:00,120,false,2024-03-31T01:52+01:00,90\n"
                "7,C,2024-03-31T03:10+02:00,30,false,,\n"
                "7,A,,,,2024-04-01T01:30+02:00,0\n"
                "7,B,2024-04-01T01:50+02:00,0,true,,\n"));
    EXPECT_THAT(toNumbers(legs.rows.data.target), ElementsAre(2, 0.5));
    EXPECT_THAT(legs.input("planned_run"), ElementsAre(20, 18));
    EXPECT_THAT(legs.input("hour"), ElementsAre(1, 1));
    EXPECT_THAT(legs.reasons(), ElementsAre(HasSubstr("1 Legs without a planned and a measured arrival")));
}

TEST(TrainLegs, LiveInputsAreTheGainsOfEarlierTrains) {
    std::string csv = hspHeader;
    for (int id = 1; id <= 5; ++id)
        csv += hspJourney(id, "10:00", "10:2" + std::to_string(id), "10:30", "10:50");
    const PreparedLegs legs(tableOf(csv), [](DelaySpec& spec) { spec.features = DelayFeatures::Live; });
    constexpr int lastFirstLeg = 8;
    EXPECT_EQ(legs.input("gain_of_last_1")[lastFirstLeg], 4);
    EXPECT_EQ(legs.input("gain_of_last_3")[lastFirstLeg], 3);
    EXPECT_EQ(legs.input("gain_of_last_30")[lastFirstLeg], 2.5);
    EXPECT_EQ(legs.input("minutes_since_last_1")[lastFirstLeg], 24 * 60 - 24);
    EXPECT_EQ(legs.input("gain_of_last_1")[0], 0);
    EXPECT_EQ(legs.input("leg=X → Y")[lastFirstLeg], 1);
}

TEST(TrainLegs, NoLiveInputUsesAnEventLaterThanTheDeparture) {
    const SampleStudy sample = delaySample(5);
    const auto spec = sample.study.section<DelaySpec>("delay");
    Health health;
    Timetable whole = readTimetable(sample.table, spec, DateOrder::Detect, health);
    for (std::size_t j = 0; j < whole.journeys.size(); ++j) // A train every six minutes, so that several share a leg.
        for (Call& call : whole.journeys[j].calls)
            for (double* time :
                 {&call.plannedArrival, &call.plannedDeparture, &call.actualArrival, &call.actualDeparture})
                *time -= static_cast<double>(j % 18) * 54 * secondsPerMinute;
    const LegFeatures knowingAll(whole, spec, {});
    int checked = 0;
    for (std::size_t j = 0; j < whole.journeys.size(); ++j) {
        for (int call = 0; call + 1 < std::ssize(whole.journeys[j].calls); ++call) {
            const double now = whole.journeys[j].calls[call].actualDeparture;
            Numbers expected;
            if (knowingAll.inputsOf(whole.journeys[j], call, now, expected) != LegFault::None)
                continue;
            Timetable past = whole;
            for (Journey& journey : past.journeys)
                for (Call& stop : journey.calls)
                    for (double* time : {&stop.actualArrival, &stop.actualDeparture})
                        *time = *time > now ? missing : *time;
            Numbers found;
            ASSERT_EQ(LegFeatures(past, spec, {}).inputsOf(past.journeys[j], call, now, found), LegFault::None);
            ASSERT_EQ(found, expected);
            ++checked;
        }
    }
    EXPECT_GT(checked, 500);
}

TEST(TrainLegs, WeatherIsTheLatestEarlierObservationAtTheStation) {
    const Table weather = tableOf("where,when,rain\nx,2024-03-11 09:00,1\nX,2024-03-11 10:01,2\nX,2024-03-11 10:02,3\n"
                                  "Y,2024-03-11 10:00,4\nY,2024-03-11 10:10,\nX,2024-03-12 05:00,5\nY,2024-03-12 "
                                  "10:24,6\nQ,2024-03-12 10:00,7\n");
    const PreparedLegs legs(
        tableOf(hspHeader + hspJourney(1, "10:01", "10:21", "10:23", "10:42") +
                hspJourney(2, "10:01", "10:21", "10:23", "10:42")),
        [](DelaySpec& spec) { spec.weather = {.place = "where", .time = "when"}; }, weather);
    EXPECT_THAT(legs.input("weather:rain"), ElementsAre(2, 4));
    EXPECT_THAT(legs.reasons(),
                ElementsAre(HasSubstr("“Q”"), HasSubstr("2 Legs without a recent weather observation")));
}

Timetable timetableOfHsp(const std::string& lines, Health& health) {
    const Table table = tableOf(hspHeader + lines);
    return readTimetable(table, guessDelaySpec(table), DateOrder::Detect, health);
}

Numbers arrivalDelaysOf(const std::string& lines) {
    Health health;
    const Timetable timetable = timetableOfHsp(lines, health);
    Numbers delays;
    for (const Call& call : timetable.journeys.at(0).calls)
        delays.push_back(call.arrivalDelay());
    return withoutMissing(delays);
}

TEST(Timetable, BritishTrainsRunThroughBothClockChanges) {
    EXPECT_THAT(arrivalDelaysOf("1,2024-03-31,A,,00:20,,00:20\n1,2024-03-31,B,00:58,,02:01,\n"), ElementsAre(3));
    EXPECT_THAT(
        arrivalDelaysOf(
            "1,2024-10-27,A,,00:40,,00:40\n1,2024-10-27,B,01:55,01:56,01:02,01:03\n1,2024-10-27,C,01:20,,01:24,\n"),
        ElementsAre(7, 4));
}

TEST(Timetable, UpdatesOfAStopAreMergedInAnyOrder) {
    Strings lines = {"1,2024-05-01,A,,07:00,,07:01\n", "1,2024-05-01,B,07:15,07:16,,\n",
                     "1,2024-05-01,B,07:15,07:16,,07:19\n", "1,2024-05-01,B,07:15,07:16,07:17,\n",
                     "1,2024-05-01,C,07:30,,07:35,\n"};
    std::sort(lines.begin(), lines.end());
    for (bool more = true; more; more = std::next_permutation(lines.begin(), lines.end())) {
        Health health;
        const std::vector<Call> calls = timetableOfHsp(joined(lines, ""), health).journeys.at(0).calls;
        ASSERT_EQ(calls.size(), 3U);
        EXPECT_THAT((Numbers{calls[1].arrivalDelay(), calls[1].departureDelay()}), ElementsAre(2, 3));
    }
}

TEST(Timetable, CallsOfOneMinuteFollowTheirActualTimesAndThenTheFile) {
    const auto placesOf = [](const std::string& middle) {
        Health health;
        const Timetable timetable =
            timetableOfHsp("1,2024-05-01,A,,07:00,,07:00\n" + middle + "1,2024-05-01,D,07:30,,07:30,\n", health);
        std::string places;
        for (const Call& call : timetable.journeys.at(0).calls)
            places += timetable.places[call.place];
        return places;
    };
    EXPECT_EQ(placesOf("1,2024-05-01,Z,07:15,07:15,07:16,07:16\n1,2024-05-01,B,07:15,07:15,07:16,07:16\n"), "AZBD");
    EXPECT_EQ(placesOf("1,2024-05-01,B,07:15,07:15,07:17,07:17\n1,2024-05-01,Z,07:15,07:15,07:16,07:16\n"), "AZBD");
}

} // namespace
} // namespace wayfold::test
