#pragma once

#include "engine/kinds/zones/views.h"

namespace wayfold {

/// |residual| by day and time of day, min-max scaled for each zone. Zones whose residuals are constant get none.
void addHeatmaps(const History& history, const ZoneForecasts& forecasts, Map& map);

/// What k-means sees of the heatmaps of `zones`, one to a row.
Matrix featuresOf(const Study& study, const ResidualOptions& options, const Map& map, const Rows& zones,
                  const RunContext& context);

} // namespace wayfold
