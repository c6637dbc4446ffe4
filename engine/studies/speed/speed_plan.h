#pragma once

#include "engine/learn/search/island_options.h"
#include "engine/prepare/speed/speed_inputs.h"
#include "engine/studies/recipe.h"
#include "engine/studies/regression/regression_report.h"

#include <optional>

namespace wayfold {

/// The [search] section.
struct SpeedSearch {
    IslandOptions islands;
    std::vector<int> picks;

    void describe(Binder& binder);
};

/// All that is settled before a speed study fits.
struct SpeedPlan {
    SpeedSpec spec;
    Lineup lineup;
    Detectors detectors;
    /// For each station, why it is flagged; empty when it is not.
    Strings faults;
    /// For each step.
    Split steps;
    std::optional<SpeedInputs> inputs;
    RegressionData prepared;
    std::vector<Fold> folds;

    /// Such as "Speed (mph)".
    std::string titled(const std::string& quantity) const {
        return spec.unit.empty() ? quantity : quantity + " (" + spec.unit + ")";
    }
};

SpeedPlan planSpeedStudy(const Study& study, const StudyData& data, Health& health, const Progress& progress);

/// As Recipe::predict().
Table predictSpeeds(const Result& fitted, const StudyData& known, const StudyData& fresh, Health& health,
                    const Progress& progress);

/// The columns, the unit, the sets of inputs and a station to forecast, from the names of the columns.
SpeedSpec guessSpeedSpec(const Table& table);

/// Congested and free rows, and with several stations each of them.
std::vector<Segment> trafficSegments(const SpeedPlan& plan);
/// The leaderboard, the errors by state of traffic, and the stations.
void addErrorTables(const SpeedPlan& plan, const RegressionRun& run, Result& result);
/// The facts, the verdict and the paragraph on the method.
void addSpeedTexts(const SpeedPlan& plan, const ScoreBook& book, Result& result);
/// Actual against forecast, and the heatmaps of speeds and residuals.
void addSpeedFigures(const SpeedPlan& plan, const RegressionRun& run, Result& result);
/// The curves that the lags were read from, and what was read.
void addLagFigures(const SpeedPlan& plan, Result& result);

} // namespace wayfold
