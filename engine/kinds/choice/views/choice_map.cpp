#include "engine/kinds/choice/views/choice_map.h"

#include "engine/result/forecast_flows.h"
#include "engine/table/key_matching.h"
#include "engine/zone_maps/hot_spots.h"
#include "engine/zone_maps/zone_layers.h"

#include "engine/kinds/choice/forecast/forecast_plan.h"
#include <algorithm>
#include <map>

namespace wayfold {
namespace {

struct TripEnd {
    std::string id;
    /// Takes the name of a layer.
    Phrase title;
    Rows zones;
};

/// Gives the ids of the layers of residuals.
Strings addShareLayers(const ChoiceRun& run, const std::string& model, const TripEnd& end, Map& map) {
    const Strings& alternatives = run.plan.data().choice.alternatives;
    const ShareSums sums(run, model, end.zones, map.size());
    addMeasure(map, "choices:" + end.id, end.title.arg(tr("Trips in the data")), toNumbers(sums.weights), 0);
    const Eigen::ArrayXd perTrip =
        (sums.choices.array() >= fewestChoicesInAZone - 1e-9).select(100 / sums.weights.array(), missing);
    Strings residuals;
    for (Index j = 0; j < std::ssize(alternatives); ++j) {
        const auto add = [&](const std::string& measure, const Phrase& title, const Vector& trips) -> MapLayer& {
            MapLayer& layer = addMeasure(map, joined({measure, alternatives[j], end.id}, ":"),
                                         end.title.arg(title.arg(alternatives[j])), toNumbers(trips.array() * perTrip),
                                         1, measure == "residual");
            layer.missingLabel = tr("Under %1 trips").arg(fewestChoicesInAZone);
            return layer;
        };
        const auto edges = add("observed_share", tr("Observed share of %1 (%)"), sums.observed.col(j)).edges;
        MapLayer& modelled = add("modelled_share", tr("Modelled share of %1 (%)"), sums.modelled.col(j));
        for (std::size_t method = 0; method < edges.size(); ++method) {
            if (Numbers& own = modelled.edges[method]; !own.empty()) { // The same colours mean the same shares.
                Numbers shared = edges[method];
                shared.front() = std::min(shared.front(), own.front());
                shared.back() = std::max(shared.back(), own.back());
                own = shared;
            }
        }
        residuals.push_back(
            add("residual", tr("Observed − modelled share of %1 (points)"), sums.observed.col(j) - sums.modelled.col(j))
                .id);
    }
    return residuals;
}

void addLargestFlows(const Dataset& data, const Rows& origins, const Rows& destinations, Map& map) {
    std::map<std::pair<int, int>, double> trips;
    for (int row = 0; row < data.rows(); ++row)
        if (origins[row] >= 0 && destinations[row] >= 0 && origins[row] != destinations[row])
            trips[{origins[row], destinations[row]}] += data.weights[row];
    std::vector<MapFlow> flows;
    flows.reserve(trips.size());
    for (const auto& [ends, total] : trips)
        flows.push_back({ends.first, ends.second, total});
    std::ranges::stable_sort(flows, std::greater(), &MapFlow::trips);
    for (const MapFlow& flow : flows)
        addFlow(map, flow.from, flow.to, flow.trips);
    MapLayer layer = map.layers[map.positionOf("choices:destination")];
    layer.id = largestFlowsLayer;
    layer.title = tr("Arrivals and the largest flows");
    layer.inReport = true;
    map.layers.push_back(std::move(layer));
}

/// Of the layers with these ids, the one whose values lie furthest from 0.
int widestAmong(const Strings& ids, const Map& map) {
    const Numbers sizes = transformed(ids, [&](const std::string& id) {
        return -toVector(withoutMissing(map.layers[map.positionOf(id)].values)).squaredNorm();
    });
    return map.positionOf(ids[risingOrder(sizes).front()]);
}

} // namespace

void addChoiceMap(const ChoiceRun& run, const Answers* answers, const RunContext& context, Result& result) {
    const ChoicePlan& plan = run.plan;
    const ZoneSystem& zones = *plan.zones;
    const auto zonesIn = [&](const std::string& column) {
        return matchIds(plan.choices.source.column(column), zones.ids).positions;
    };
    const TripEnd origins{"origin", tr("%1, by origin"), zonesIn(plan.spec.roles.origin)};
    const TripEnd destinations{"destination", tr("%1, by destination"), zonesIn(plan.spec.roles.destination)};
    Map map = mapOfZones(zones);
    map.colour = result.model(result.recommended).colour;
    map.attributes.caption = say(tr("Modelled shares are those of %1, on all rows."), quotedModel(result.recommended));

    const Strings residuals = addShareLayers(run, result.recommended, origins, map);
    addShareLayers(run, result.recommended, destinations, map);
    addLargestFlows(plan.data(), origins.zones, destinations.zones, map);
    const auto widest = map.layers.begin() + widestAmong(residuals, map);
    widest->inReport = true;
    std::rotate(map.layers.begin(), widest, widest + 1);
    addResidualClusters(run, origins.zones, context, map, result);
    addHotSpots(residuals, context, map, result);
    if (const int spots = map.positionOf("spots:" + map.layers.front().id); spots >= 0)
        map.layers[spots].inReport = true;

    const std::vector<Column> ofRegion =
        answers && plan.forecast->region ? addRegionLayers(run, *answers, map) : std::vector<Column>();
    addAttributes(zones, map);
    Table fields = map.attributes.table;
    for (const Column& column : ofRegion)
        fields.put(column);
    result.tables.push_back({.id = map.attributes.id, .table = fields});
    result.map = std::make_shared<const Map>(std::move(map));
}

} // namespace wayfold
