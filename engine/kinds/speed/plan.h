#pragma once

#include "engine/forecast/ahead/ahead_task.h"
#include "engine/kinds/speed/rows.h"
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
    RowMaker maker;
    /// For each station; empty without a file of locations.
    std::vector<Coordinates> locations;
    /// Where the study says how far ahead. It then has no steps, inputs, rows or folds of its own.
    std::optional<AheadTask> ahead;

    const History& history() const { return ahead ? *ahead->history : *prepared.data.series.history; }
    /// Such as "Speed (mph)".
    std::string titled(const std::string& quantity) const {
        return spec.unit.empty() ? quantity : quantity + " (" + spec.unit + ")";
    }
};

SpeedPlan planSpeedStudy(const Study& study, const StudyData& data, Health& health, const Progress& progress);

/// At the plan's step.
Detectors detectorsOfNewData(const SpeedPlan& plan, const Study& study, const Table& fresh, Health& health);
/// As Analysis::predict().
Table predictSpeeds(const Result& fitted, const StudyData& known, const StudyData& fresh, Health& health,
                    const Progress& progress);

} // namespace wayfold
