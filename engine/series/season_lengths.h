#pragma once

#include "engine/series/time_axis.h"

namespace wayfold {

/// The seasons that a step and a history allow, in steps. 0 stands for one that they do not.
struct SeasonLengths {
    /// Of steps within a day.
    int day = 0;
    /// The season that is followed step by step: the week, or for weeks, months and quarters the year. Where the
    /// history is too short for it, the next shorter one. 1 where there is none.
    int main = 1;
    /// 52 weeks, where the main season is the week and the history holds more than a year.
    int year = 0;

    /// For a history of so many steps.
    static SeasonLengths of(const TimeAxis& axis, int steps);
    /// What the main season is once the history is long enough.
    static int fullMainOf(const TimeAxis& axis);
};

} // namespace wayfold
