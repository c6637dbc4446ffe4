#include "engine/series/season_lengths.h"

namespace wayfold {
namespace {

constexpr double secondsPerWeek = 7 * secondsPerDay;

/// 0 unless two or more steps fill the span.
int stepsFilling(const TimeAxis& axis, double seconds) {
    const double steps = seconds / axis.length().seconds;
    return steps >= 2 && std::abs(steps - std::round(steps)) < 1e-6 ? axis.stepsIn(seconds) : 0;
}

} // namespace

int SeasonLengths::fullMainOf(const TimeAxis& axis) {
    if (axis.length().months > 0)
        return std::max(stepsFilling(axis, secondsPerYear), 1);
    return std::max({stepsFilling(axis, secondsPerWeek),
                     axis.length().seconds >= secondsPerWeek ? stepsFilling(axis, 52 * secondsPerWeek) : 0, 1});
}

SeasonLengths SeasonLengths::of(const TimeAxis& axis, int steps) {
    SeasonLengths lengths{.day = stepsFilling(axis, secondsPerDay), .main = fullMainOf(axis)};
    if (steps < lengths.main)
        lengths.main = steps >= lengths.day ? std::max(lengths.day, 1) : 1;
    if (lengths.main == stepsFilling(axis, secondsPerWeek) && steps > 56 * lengths.main)
        lengths.year = 52 * lengths.main;
    return lengths;
}

} // namespace wayfold
