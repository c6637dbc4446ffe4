#pragma once

#include "engine/forecast/ahead/forecasts.h"
#include "engine/kinds/zones/plan.h"
#include "engine/result/map.h"

namespace wayfold {

/// Splits the `origins`' forecasts over the plan's pairs, and adds their tables and the flows on the map. The pairs
/// take the id "forecast", and the table that had it becomes "forecast_origins".
void addPairForecasts(const ZonePlan& plan, const AheadForecasts& origins, const Progress& progress, Map& map,
                      Result& result);

} // namespace wayfold
