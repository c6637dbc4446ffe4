#pragma once

#include "engine/core/step_length.h"

#include <cmath>

namespace wayfold {

// A step and a series serve as indices, but neither is made from a number or from the other by accident.

/// A position on a time axis, from 0. It may lie before or beyond the data.
enum Step : int {};
/// A column of a history: a zone, a station or any other key.
enum SeriesId : int {};

constexpr Step operator+(Step step, int steps) {
    return Step{static_cast<int>(step) + steps};
}
constexpr Step operator-(Step step, int steps) {
    return step + -steps;
}
constexpr int operator-(Step later, Step earlier) {
    return static_cast<int>(later) - static_cast<int>(earlier);
}
constexpr Step& operator++(Step& step) {
    return step = step + 1;
}

/// A moment on the local clock.
struct Time {
    /// Since 1970.
    double seconds = 0;

    /// Whole days since 1970.
    int day() const { return static_cast<int>(std::floor(seconds / secondsPerDay)); }
    /// 0 for Monday. 1970 began on a Thursday.
    int weekday() const { return (day() % 7 + 10) % 7; }
    /// From 0 to below 24, with its fraction.
    double hour() const { return (seconds - day() * secondsPerDay) / secondsPerHour; }
    int year() const;
    /// 1 for January.
    int month() const;
    /// 0 for 1 January.
    int dayOfYear() const;
    Time daysLater(int days) const { return {seconds + days * secondsPerDay}; }
};

} // namespace wayfold
