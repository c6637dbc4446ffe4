#pragma once

#include "engine/forecast/ahead/backtest_views.h"

namespace wayfold {

/// Adds a heatmap of the errors of all series together: hour × day, weekday × week, or month × year, as the step has
/// it.
void addSeasonHeatmap(const History& history, const JoinedBacktests& backtests, const std::string& model,
                      Result& result);

} // namespace wayfold
