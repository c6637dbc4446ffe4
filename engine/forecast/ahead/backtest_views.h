#pragma once

#include "engine/forecast/ahead/ahead_run.h"
#include "engine/views/rank_comparison.h"
#include "engine/views/verdict.h"

namespace wayfold {

/// Backtests laid end to end, so that each step from `first` to the end of the data has one forecast.
struct JoinedBacktests {
    Step first{};
    /// Steps × series; missing where there is none.
    Matrix actual;
    Matrix forecast;

    /// Of those whose first step is `from` or later.
    static JoinedBacktests of(const History& history, const std::vector<AheadForecast>& backtests, Step from);
};

/// The test period in stretches of unitOfBacktests().
Units unitsOf(const AheadRun& run);

/// Adds how the errors grow with the steps ahead, differ between the backtests and lie in the seasons, the ranks, the
/// weights, and the tables of scores and of all backtests. `blockings` are offered beside stretches of time.
void addBacktestViews(const AheadRun& run, const Strings& rankMetrics, std::vector<Blocking> blockings, Result& result);

} // namespace wayfold
