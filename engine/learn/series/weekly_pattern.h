#pragma once

#include "engine/series/series_past.h"

namespace wayfold {

/// The level and the profile of the main season that a series has had of late.
class WeeklyPattern {
public:
    /// `values` have the calendar's effects taken out, and are missing where they say nothing of ordinary days. Only
    /// those up to `known` are read.
    WeeklyPattern(const Numbers& values, const StepCalendar& calendar, SeasonLengths seasons, Step known);

    /// Missing where the series has had no value at that point of the season.
    double at(int step) const { return level_ * profile_[step % profile_.size()]; }

private:
    Numbers profile_;
    double level_ = missing;
};

} // namespace wayfold
