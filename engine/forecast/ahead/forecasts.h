#pragma once

#include "engine/core/matrix.h"
#include "engine/evaluate/split.h"
#include "engine/series/types.h"

#include <string>

namespace wayfold {

/// The forecasts for the steps after `known`, from what was known then.
struct AheadForecast {
    Step known{};
    /// Steps ahead × series; missing where there is no forecast. A backtest has none in gaps, and may end early.
    Matrix value;
    Matrix halfWidth;
    /// Of a backtest: Validation, Test, or Unused for one that reaches into both periods.
    Sample sample = Sample::Unused;
};

/// What one model forecast from earlier dates, the earliest first, and what it forecasts beyond the data.
struct AheadForecasts {
    std::string model;
    /// The coverage that intervals aim at.
    double level = 0.9;
    std::vector<AheadForecast> backtests;
    AheadForecast future;
};

} // namespace wayfold
