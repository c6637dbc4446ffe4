#pragma once

#include "engine/core/numbers.h"
#include "engine/core/step_length.h"
#include "engine/series/seasons.h"

#include <string>

namespace wayfold {

/// Turns steps into times and back, and knows their seasons. Steps have a fixed length on the local clock, or are whole
/// months of the calendar.
class TimeAxis {
public:
    /// Step 0 begins at `start`.
    static TimeAxis ofSeconds(Time start, double seconds) { return {start, seconds, 0}; }
    /// Step 0 begins with the month that holds `start`.
    static TimeAxis ofMonths(Time start, int months) { return {start, months * secondsPerYear / 12, months}; }

    /// As ofMonths() where the step is one of months.
    static TimeAxis of(Time start, StepLength step) {
        return step.months > 0 ? ofMonths(start, step.months) : ofSeconds(start, step.seconds);
    }

    StepLength length() const { return {seconds_, months_}; }
    /// When the step begins.
    Time timeOf(Step step) const;
    /// In seconds, for the steps from 0 to before `end`.
    Numbers timesBefore(Step end) const;
    /// In steps, with the fraction. It may be too large for a Step.
    double positionOf(Time time) const;
    Step stepHolding(Time time) const { return Step{static_cast<int>(std::floor(positionOf(time)))}; }
    Step stepNearest(Time time) const { return Step{static_cast<int>(std::lround(positionOf(time)))}; }
    /// For people: the year, quarter, month or date, or for steps within a day the day and the clock.
    std::string labelOf(Step step) const;
    /// The same, and always with the year.
    std::string fullLabelOf(Step step) const;
    /// So many steps in the largest unit that they fill, such as "4 weeks".
    std::string spanOf(int steps) const;

    /// The shortest first.
    std::span<const Season> seasons() const { return seasonsOf(months_ > 0); }
    /// The whole number of steps that comes nearest, and at least 1.
    int stepsIn(double seconds) const;
    int shortestSeason() const { return stepsIn(seasons().front().seconds); }
    int longestSeason() const { return stepsIn(seasons().back().seconds); }
    /// The steps in each season, the longest first.
    std::vector<int> seasonLengths() const;

private:
    TimeAxis(Time start, double seconds, int months) : start_(start), seconds_(seconds), months_(months) {}

    Time start_;
    /// Of months, their mean length.
    double seconds_;
    int months_;
};

/// The latest step that lies a whole number of `period`s, and at least `ahead` steps, before `step`.
constexpr Step wholePeriodsBefore(Step step, int period, int ahead) {
    return step - (ahead + period - 1) / period * period;
}

} // namespace wayfold
