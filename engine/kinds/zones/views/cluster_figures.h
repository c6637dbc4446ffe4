#pragma once

#include "engine/series/history.h"
#include "engine/zone_maps/cluster_figures.h"

namespace wayfold {

/// `zones` are the map's features that were clustered.
Figure profileFigure(const Grouping& grouping, const Map& map, const Rows& zones, const History& history);

} // namespace wayfold
