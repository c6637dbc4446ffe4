#pragma once

#include "engine/kinds/zones/pairs/pair_intervals.h"
#include "engine/result/map.h"
#include "engine/spatial/zone_system.h"

namespace wayfold {

/// The table "forecast", without its caption: a row for each step and pair. `future` was made by `split`.
ResultTable pairForecastTable(const PairSplit& split, const PairForecast& future, const PairIntervals& intervals,
                              const ZoneSystem& zones);
/// The pairs with the most trips over all steps of the forecast.
ResultTable largestFlowsTable(const PairSplit& split, const PairForecast& future, const ZoneSystem& zones);
/// Puts the forecast flows in place of those that were seen, and adds their layer.
void mapForecastFlows(const PairSplit& split, const PairForecast& future, Map& map);

} // namespace wayfold
