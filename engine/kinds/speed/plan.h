#pragma once

#include "engine/fitting/fitting.h"
#include "engine/kinds/speed/rows.h"
#include "engine/regression/series_weather.h"
#include "engine/study/study_tables.h"

#include <optional>

namespace wayfold {

/// All that is settled before a speed study fits.
struct SpeedPlan {
    SpeedSpec spec;
    Lineup lineup;
    Detectors detectors;
    /// For each station, why it is flagged; empty when it is not.
    Strings faults;
    /// For each step, at the latest origin.
    Split steps;
    std::optional<SpeedInputs> inputs;
    RegressionData prepared;
    std::vector<Fold> folds;
    SpecialDays holidays;
    SeriesWeather weather;
    /// For each station; empty without a file of locations.
    std::vector<Coordinates> locations;

    /// As SpeedInputs::rowsOf(), with the calendar and the weather. Gaps in that are counted in `health`.
    RegressionData rowsOf(const Detectors& series, const std::function<bool(int known, int step)>& wanted,
                          Health& health, const Progress& progress) const;

    /// Such as "Speed (mph)".
    std::string titled(const std::string& quantity) const {
        return spec.unit.empty() ? quantity : quantity + " (" + spec.unit + ")";
    }
};

SpeedPlan planSpeedStudy(const Study& study, const StudyData& data, Health& health, const Progress& progress);

/// As Analysis::predict().
Table predictSpeeds(const Result& fitted, const StudyData& known, const StudyData& fresh, Health& health,
                    const Progress& progress);

} // namespace wayfold
