#pragma once

#include "engine/core/progress.h"
#include "engine/series/inputs.h"
#include "engine/surroundings/series_weather.h"

namespace wayfold {

/// Turns a history into the rows that models see, in the same way for fitting, for the outlook and for new data. A kind
/// of study says what its series are called and which inputs are its own.
struct RowMaker {
    /// The study's section that a message points to, such as "demand".
    std::string section;
    /// The column that names a series in exports, such as "zone".
    Choice key;
    Horizons horizons;
    /// Groups of inputs for a history, which outlives them. Unless it follows the level, the first input is the last
    /// known value.
    std::function<std::vector<InputGroup>(const History&)> ownInputs;
    /// The series to forecast, in rising order; empty for all.
    Rows targets;
    /// How many steps a forecast reads, up to the last known one. Where set, that one must be no gap.
    int stepsRead = 0;
    /// `steps_ahead` is among the ids even where there is only one horizon.
    bool alwaysNamesHorizon = false;
    SpecialDays holidays;
    SeriesWeather weather;

    /// A row for each aim and series, in that order. Gaps get no row; steps beyond the data do, with 0 as their target.
    /// Gaps in the weather are counted in `health`, where it is given.
    RegressionData rowsOf(const std::shared_ptr<const History>& history, const Aims& aims, const Progress& progress,
                          Health* health = nullptr) const;
};

/// As exports spell the time of a step.
std::string isoTimeOf(const History& history, Step step);

} // namespace wayfold
