#include "engine/zone_maps/hot_spots.h"

#include "engine/core/hash.h"
#include "engine/core/random.h"
#include "engine/result/result_table_builder.h"
#include "engine/spatial/autocorrelation.h"
#include <algorithm>
#include <cmath>
#include <optional>

namespace wayfold {

void addHotSpots(const Strings& layers, const RunContext& context, Map& map, Result& result) {
    if (map.links.pairCount() == 0)
        return;
    std::vector<MapLayer> tested;
    std::copy_if(map.layers.begin(), map.layers.end(), std::back_inserter(tested),
                 [&](const MapLayer& layer) { return findName(layers, layer.id) >= 0; });
    std::vector<std::optional<Autocorrelation>> found(tested.size());
    context.progress.report(tr("Testing for hot spots"), 0);
    context.pool.run(static_cast<int>(tested.size()), [&](int i) {
        found[i].emplace(tested[i].values, map.links, deriveSeed(result.study.seed(), tested[i].id), context.progress);
    });
    ResultTableBuilder global({{"variable", tr("Of")},
                               {"zones", tr("Zones"), 0},
                               {"morans_i", tr("Moran's I"), 3},
                               {"p_value", tr("p"), 4, Meaning::PValue},
                               {"hot_spots", tr("Hot spots"), 0},
                               {"cold_spots", tr("Cold spots"), 0}});
    TableBuilder local({"variable", "zone", "local_i", "adjusted_p", "spot"});
    const Strings labels = {tr("Not significant"), tr("Hot spot"), tr("Cold spot"), tr("High among low"),
                            tr("Low among high")};
    for (std::size_t i = 0; i < tested.size(); ++i) {
        const Autocorrelation& moran = *found[i];
        const auto count = [&](Spot spot) {
            return static_cast<int>(std::count(moran.spots.begin(), moran.spots.end(), spot));
        };
        global.add({tested[i].title, moran.zones, moran.global, moran.globalP, count(Spot::Hot), count(Spot::Cold)});
        Categories spots{.levels = labels};
        for (int zone = 0; zone < map.size(); ++zone) {
            const int code =
                spots.codes.emplace_back(std::isnan(moran.local[zone]) ? -1 : static_cast<int>(moran.spots[zone]));
            local.add({tested[i].id, map.attributes.table.column("zone").text(zone), moran.local[zone],
                       moran.localP[zone], code < 0 ? "" : labels[code]});
        }
        MapLayer& layer = map.layers.emplace_back(
            MapLayer::ofText("spots:" + tested[i].id, tr("Hot spots: %1").arg(tested[i].title), spots));
        layer.shades = {0.5, 1, 0, 0.75, 0.25};
        layer.missingLabel = tested[i].missingLabel;
        layer.inReport = tested[i].id == "wape";
    }
    result.tables.push_back(global.finish(
        "morans_i", tr("Spatial autocorrelation"),
        tr("Moran's I is above 0 where neighbours are alike. p is from 9,999 permutations, and hot and cold "
           "spots are corrected to a false discovery rate of 5%."),
        Question::WhereAndWhen));
    result.tables.push_back({.id = "local_morans_i", .table = local.finish()});
}

} // namespace wayfold
