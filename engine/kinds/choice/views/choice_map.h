#pragma once

#include "engine/kinds/choice/forecast/answers.h"
#include "engine/kinds/choice/views/share_sums.h"
#include "engine/result/map.h"

namespace wayfold {

/// A zone with fewer choices has no share that means anything.
inline constexpr double fewestChoicesInAZone = 30;

/// The map of a study with zones: shares, residuals, their hot spots and clusters, and a region's `answers`, which may
/// be null.
void addChoiceMap(const ChoiceRun& run, const Answers* answers, const RunContext& context, Result& result);

/// Clusters the zones by their residuals over alternatives and distances. `origins` gives each choice its zone, or -1.
void addResidualClusters(const ChoiceRun& run, const Rows& origins, const RunContext& context, Map& map,
                         Result& result);

/// The layers of a region's trips and of each scenario's change. Gives all of region_zones.csv as columns of the map.
std::vector<Column> addRegionLayers(const ChoiceRun& run, const Answers& answers, Map& map);

} // namespace wayfold
