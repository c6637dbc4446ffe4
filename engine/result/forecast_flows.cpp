#include "engine/result/forecast_flows.h"

#include <algorithm>

namespace wayfold {

std::string firstRegionLayer(const Map& map) {
    for (const bool mustBeInReport : {true, false})
        for (const MapLayer& layer : map.layers)
            if (layer.id.starts_with(regionLayerPrefix) && (layer.inReport || !mustBeInReport))
                return layer.id;
    return {};
}

std::vector<MapFlow> flowsToDraw(const Map& map, const MapLayer& layer, const Rows& selected) {
    if (map.flows.empty() || (selected.size() != 1 && layer.id != forecastFlowsLayer && layer.id != largestFlowsLayer))
        return {};
    std::vector<MapFlow> flows;
    for (const int from : selected.empty() ? allRows(std::ssize(map.flows)) : selected)
        for (const auto& [to, trips] : map.flows[from])
            flows.push_back({from, to, trips});
    std::ranges::stable_sort(flows, std::greater(), &MapFlow::trips);
    flows.resize(std::min(flows.size(), forecastFlowsShown));
    return flows;
}

} // namespace wayfold
