#pragma once

#include "engine/core/numbers.h"

#include <cstdint>

namespace wayfold {

/// Where the season changes over the values: the part of them that a figure is to suit.
enum class SeasonAt : std::uint8_t { Whole, Start, End };

/// The season of a classical decomposition: the mean departure from a centred moving average, at each of its steps.
struct SeasonalFigure {
    /// Terms about 0 or factors about 1, from the step of the first value on.
    Numbers season;
    bool multiplies = false;
    /// The F-ratio of the departures' variance between the steps of the season to that within them, and its degrees of
    /// freedom.
    double varianceRatio = 0;
    int freedomBetween = 0;
    int freedomWithin = 0;

    /// `values` span two periods or more, and may have gaps. They must be positive if the season `multiplies`.
    static SeasonalFigure of(std::span<const double> values, int period, bool multiplies, SeasonAt part);

    /// `values`, which start where those of the figure did, with the season taken out.
    Numbers removedFrom(std::span<const double> values) const;
};

/// All that are not missing lie above 0.
bool arePositive(std::span<const double> values);
int countObserved(std::span<const double> values);
/// They span two periods, and most steps of the period that they ever have, they have twice.
bool holdTwoSeasons(std::span<const double> values, int period);

} // namespace wayfold
