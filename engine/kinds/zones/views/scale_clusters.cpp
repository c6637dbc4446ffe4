#include "engine/kinds/zones/views/scale_clusters.h"

#include "engine/result/result_table_builder.h"
#include "engine/zone_maps/zone_layers.h"

#include <algorithm>
#include <cmath>

namespace wayfold {
namespace {

ZoneSystem areasOf(const ZoneSystem& zones, const Categories& parents) {
    ZoneSystem areas = ZoneSystem::named(parents.levels);
    for (const std::string& name : describingColumns(zones.attributes, zones.ids)) {
        std::vector<Numbers> values(parents.levels.size());
        for (int zone = 0; const double value : zones.attributes.numbers(name))
            if (const int parent = parents.codes[zone++]; parent >= 0 && !std::isnan(value))
                values[parent].push_back(value);
        areas.attributes.put(
            Column::ofNumbers(name, transformed(values, [](const Numbers& own) { return mean(own); })));
    }
    return areas;
}

/// With the suggested number of clusters.
Figure shownVariantOf(const Result& result, const std::string& id) {
    const auto found = std::ranges::find(result.figures, id, &Figure::id);
    return found == result.figures.end() ? Figure() : found->variant();
}

template <class Key>
double pairsWithin(const std::map<Key, double>& counts) {
    double pairs = 0;
    for (const auto& [key, count] : counts)
        pairs += count * (count - 1) / 2;
    return pairs;
}

} // namespace

double adjustedRandIndex(const Numbers& one, const Numbers& other) {
    std::map<double, double> ofOne;
    std::map<double, double> ofOther;
    std::map<std::pair<double, double>, double> ofBoth;
    double rows = 0;
    for (const int row : rowsWhere(std::ssize(one), [&](int i) { return !std::isnan(one[i] + other[i]); })) {
        ++ofOne[one[row]];
        ++ofOther[other[row]];
        ++ofBoth[{one[row], other[row]}];
        ++rows;
    }
    const double byChance = pairsWithin(ofOne) * pairsWithin(ofOther) / (rows * (rows - 1) / 2);
    return (pairsWithin(ofBoth) - byChance) / ((pairsWithin(ofOne) + pairsWithin(ofOther)) / 2 - byChance);
}

ScaleClusters::ScaleClusters(const ZonePlan& plan, const Result& finest) : plan_(plan), study_(finest.study) {
    keep(plan.scales.front(), finest);
}

void ScaleClusters::add(const ZoneScale& scale, const ZoneForecasts& forecasts, const RunContext& context) {
    if (found_.empty())
        return;
    const ZoneSystem areas = areasOf(plan_.zones, scale.parents);
    Map map = mapOfZones(areas);
    map.layers.emplace_back(); // The clusters' layer goes after the first.
    Result clustered{.study = study_};
    addClusters(areas, *scale.history, plan_.residuals, forecasts, context, map, clustered);
    keep(scale, clustered);
}

void ScaleClusters::keep(const ZoneScale& scale, const Result& clustered) {
    if (std::ranges::find(clustered.tables, "clusters", &ResultTable::id) == clustered.tables.end())
        return;
    const Table& members = clustered.table("clusters").table;
    const Numbers clusters = members.numbers("cluster");
    const auto ofParent = [&](int parent) { return parent < 0 ? missing : clusters[parent]; };
    found_.push_back({scale.name, scale.parents.codes.empty() ? clusters : transformed(scale.parents.codes, ofParent),
                      members, clustered.table("drivers").table, shownVariantOf(clustered, "cluster_heatmaps"),
                      shownVariantOf(clustered, "drivers")});
}

void ScaleClusters::addTo(Result& result) const {
    if (found_.size() < 2)
        return;
    ResultTableBuilder comparison({{"scale", tr("Scale")},
                                   {"zones", tr("Zones"), 0},
                                   {"clusters", tr("Clusters"), 0},
                                   {"least_stability", tr("Least stability"), 2},
                                   {"agreement", tr("Agreement"), 2},
                                   {"drivers", tr("Main drivers")}});
    Figure heatmaps{.id = "scale_heatmaps",
                    .title = tr("Residual clusters at each scale"),
                    .selectors = {{tr("Scale")}},
                    .firstVariant = 1,
                    .question = Question::WhereAndWhen};
    Figure drivers{.id = "scale_drivers",
                   .title = tr("Drivers of the clusters at each scale"),
                   .selectors = {{tr("Scale")}},
                   .question = Question::WhereAndWhen};
    std::vector<Table> members;
    for (const Found& one : found_) {
        const Table& summary = one.heatmaps.table.table;
        const Strings leading = transformed(allRows(std::min(one.drivers.rowCount(), 3)),
                                            [&](int row) { return one.drivers.column("attribute").text(row); });
        comparison.add({one.scale, one.members.rowCount(), summary.rowCount(),
                        std::ranges::min(summary.numbers("stability")),
                        adjustedRandIndex(found_.front().clusterOfZone, one.clusterOfZone), joined(leading)});
        members.push_back(one.members);
        members.back().put(Column::ofTexts("scale", Strings(one.members.rowCount(), one.scale)));
        for (const auto& [all, own] : {std::pair{&heatmaps, &one.heatmaps}, {&drivers, &one.driverFigure}}) {
            if (own->panels.empty())
                continue;
            all->selectors[0].options.push_back(one.scale);
            all->variants.emplace_back(*own).title = say(tr("%1: %2"), all->title, one.scale);
        }
    }
    result.tables.push_back(comparison.finish(
        "scale_comparison", tr("Clusters and drivers by scale"),
        tr("Agreement is the adjusted Rand index with the clusters of the finest zones: 1 for the same grouping, 0 for "
           "chance. A stability below 0.6 means that a cluster may be luck. The figure of the drivers says whether "
           "they explain the clusters. A scale with under 4 zones has none."),
        Question::WhereAndWhen));
    result.tables.push_back({.id = "scale_clusters", .table = Table::stacked(members)});
    result.figures.push_back(std::move(heatmaps));
    drivers.firstVariant = static_cast<int>(drivers.variants.size() > 1);
    if (!drivers.variants.empty())
        result.figures.push_back(std::move(drivers));
}

} // namespace wayfold
