#pragma once

#include "engine/result/map.h"

namespace wayfold {

/// The id of the layer over which the largest flows are drawn. The flows of a map that has it are forecasts.
inline constexpr const char* forecastFlowsLayer = "forecast_flows";
/// The same for flows that were observed.
inline constexpr const char* largestFlowsLayer = "largest_flows";
/// Starts the id of a layer that shows a region's forecast by origin.
inline constexpr const char* regionLayerPrefix = "region:";
inline constexpr std::size_t forecastFlowsShown = 20;

/// The id of the first scenario's chief change, or else of today's first share; empty for a map without a region.
std::string firstRegionLayer(const Map& map);

struct MapFlow {
    int from = 0;
    int to = 0;
    double trips = 0;
};

/// The flows to draw over `layer`, the largest first: those of a single selected feature, or else on the layer of
/// forecast flows the largest of all.
std::vector<MapFlow> flowsToDraw(const Map& map, const MapLayer& layer, const Rows& selected);

} // namespace wayfold
