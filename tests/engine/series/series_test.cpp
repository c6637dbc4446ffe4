#include "engine/series/horizons.h"
#include "engine/series/level_inputs.h"
#include "engine/table/time_parsing.h"
#include "tests/support/support.h"

namespace wayfold::test {
namespace {

static_assert(!std::is_convertible_v<int, Step> && !std::is_convertible_v<SeriesId, Step> &&
              !std::is_convertible_v<double, Time>);

Time midnightOf(int year, int month, int day) {
    return {dateOf(year, month, day)};
}

/// One series whose value is its step, from Monday 1 January 2024.
History risingHistory(int steps, double seconds) {
    History history{.observed = toVector(evenSteps(0, steps - 1, steps)), .start = dateOf(2024, 1, 1), .step = seconds};
    history.fillGaps();
    return history;
}

TEST(TimeAxis, MonthsFollowTheCalendarAndHaveAYearlySeason) {
    const TimeAxis months = TimeAxis::ofMonths(midnightOf(2023, 11, 17), 1);
    EXPECT_EQ(isoDate(months.timeOf(Step{0}).seconds), "2023-11-01");
    EXPECT_EQ(isoDate(months.timeOf(Step{4}).seconds), "2024-03-01");
    EXPECT_EQ(isoDate(months.timeOf(Step{-11}).seconds), "2022-12-01");
    EXPECT_EQ(months.stepHolding(midnightOf(2024, 2, 29)), 3);
    EXPECT_EQ(months.stepNearest(midnightOf(2024, 2, 29)), 4);
    EXPECT_THAT(months.seasonLengths(), ElementsAre(12));
    EXPECT_THAT(TimeAxis::ofMonths(midnightOf(2020, 1, 1), 3).seasonLengths(), ElementsAre(4));
    for (Step step{-900}; step < 900; ++step) {
        ASSERT_EQ(months.stepHolding(months.timeOf(step)), step);
        ASSERT_EQ(months.stepHolding({months.timeOf(step).seconds - 1}), step - 1);
    }
}

TEST(TimeAxis, StepsOfTheClockHaveTheDayAndTheWeek) {
    const TimeAxis quarters = TimeAxis::ofSeconds(midnightOf(2024, 1, 1), 900);
    EXPECT_THAT(quarters.seasonLengths(), ElementsAre(672, 96));
    EXPECT_EQ(quarters.timeOf(Step{97}).hour(), 0.25);
    EXPECT_EQ(quarters.timeOf(Step{97}).weekday(), 1);
    EXPECT_EQ(midnightOf(1969, 12, 28).weekday(), 6);
    EXPECT_EQ(wholePeriodsBefore(Step{500}, 96, 96), 404);
    EXPECT_EQ(wholePeriodsBefore(Step{500}, 96, 97), 308);
}

TEST(Weekends, OfEveningsStartOnFridayNight) {
    const auto on = [](int day, int hour) { return Time{dateOf(2024, 1, day) + hour * secondsPerHour}; };
    EXPECT_FALSE(freeDays.holds(on(5, 23)));
    EXPECT_TRUE(freeDays.holds(on(7, 23)));
    EXPECT_FALSE(freeEvenings.holds(on(5, 18)));
    EXPECT_TRUE(freeEvenings.holds(on(5, 19)));
    EXPECT_FALSE(freeEvenings.holds(on(7, 19)));
}

TEST(UsualValue, TakesTheFirstRuleThatFindsAValue) {
    History days = risingHistory(21, secondsPerDay);
    EXPECT_EQ(days.profile(20, 0), (13 + 6) / 2.0);
    days.observed(13, 0) = days.observed(6, 0) = missing;
    EXPECT_EQ(days.profile(20, 0), (14 + 19) / 2.0) << "The six days before.";
    days.observed.setConstant(missing);
    EXPECT_EQ(UsualValue::profile(days, Step{20}).of(SeriesId{0}, -1), -1);
}

TEST(UsualValue, OfTrainingDaysLeavesOutItsOwnDayAndThoseOfAnotherKind) {
    const History hours = risingHistory(7 * 24, secondsPerHour);
    const auto atNoonOf = [&](int day) {
        return UsualValue::ofTrainingDays(hours, hours.axis().timeOf(Step{24 * day + 12})).of(SeriesId{0}, missing);
    };
    EXPECT_EQ(atNoonOf(5), 6 * 24 + 12) << "Saturday is like Sunday.";
    EXPECT_EQ(atNoonOf(0), 2.5 * 24 + 12) << "Monday is like Tuesday to Friday.";
    EXPECT_EQ(atNoonOf(70), 2 * 24 + 12);
}

TEST(Seasons, ProfilesGapsAndInputsFollowThoseOfTheAxis) {
    History months = risingHistory(40, 0);
    months.months = 1;
    months.observed(30, 0) = missing;
    months.fillGaps();
    EXPECT_EQ(months.filled(30, 0), 18);
    EXPECT_EQ(months.profile(39, 0), (27 + 15 + 3) / 3.0);
    EXPECT_THAT(levelInputs(months).names,
                AllOf(Contains("year_before_surprise"), Contains("month"), Not(Contains("hour"))));
}

TEST(History, LaterValuesReplaceThoseThatTheyOverlapAndLeaveGapsBetween) {
    History history = risingHistory(4, secondsPerDay);
    history.continueWith(risingHistory(2, secondsPerDay), Step{3});
    history.continueWith(risingHistory(1, secondsPerDay), Step{6});
    EXPECT_TRUE(history.isGap(Step{5}, SeriesId{0}));
    EXPECT_THAT(toNumbers(carriedForward(history.observed, {0})), ElementsAre(0, 1, 2, 0, 1, 1, 0));
}

TEST(Horizons, EachStepBeyondTheDataTakesTheShortestThatReachesIt) {
    const Horizons horizons(4, {1, 3});
    Rows ahead;
    for (const Aim& aim : horizons.beyond(Step{10}, 9)) {
        ahead.push_back(aim.ahead());
        EXPECT_LT(aim.known, 10);
    }
    EXPECT_THAT(ahead, ElementsAre(1, 3, 3, 4));
    EXPECT_TRUE(horizons.areFittedApart());
    EXPECT_FALSE(Horizons::upTo(3).areFittedApart());
    EXPECT_THAT(Horizons::upTo(3).all(), ElementsAre(1, 2, 3));
}

} // namespace
} // namespace wayfold::test
