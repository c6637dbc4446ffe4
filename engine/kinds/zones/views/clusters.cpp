#include "engine/core/hash.h"
#include "engine/kinds/zones/views.h"
#include "engine/kinds/zones/views/cluster_cards.h"
#include "engine/kinds/zones/views/cluster_figures.h"
#include "engine/kinds/zones/views/heatmaps.h"
#include "engine/learn/cluster/drivers.h"
#include "engine/learn/cluster/k_means.h"
#include "engine/table/number_parsing.h"
#include "engine/table/table_builder.h"

namespace wayfold {
namespace {

void addTables(const ZonePlan& plan, const Map& map, const Grouping& grouping, const Strings& names, Result& result) {
    Numbers clusters = map.clusterings[map.firstClustering].layer.values;
    Categories clusterNames{.levels = grouping.names};
    for (double& cluster : clusters) {
        clusterNames.codes.push_back(std::isnan(cluster) ? -1 : static_cast<int>(cluster));
        ++cluster;
    }
    result.tables.push_back(
        {.id = "clusters",
         .table = Table({Column::ofTexts("zone", plan.zones.ids), Column::ofNumbers("cluster", clusters),
                         Column::ofCategories("cluster_name", clusterNames)})});
    const Rows unstable =
        rowsWhere(grouping.count(), [&](int cluster) { return grouping.stabilities[cluster] < leastStability; });
    if (!unstable.empty())
        result.findings.push_back(
            {Severity::Warning,
             say(tr("Some clusters are not stable, and come out differently when the zones are resampled: %1."),
                 Sentences(Meaning::Cluster, pick(grouping.names, unstable)).quoted())});
    TableBuilder drivers({"attribute", "gain"});
    if (grouping.drivers) {
        const auto [order, gains] = grouping.ranked(-1, names.size());
        for (std::size_t i = 0; i < order.size(); ++i)
            drivers.add({names[order[i]], gains[i]});
        result.findings.push_back(
            {grouping.drivers->explains ? Severity::Note : Severity::Warning, skillOf(*grouping.drivers)});
    }
    result.tables.push_back({.id = "drivers", .table = drivers.finish()});
    result.facts.push_back({"clusters", tr("Clusters"), static_cast<double>(grouping.count())});
}

} // namespace

void addClusters(const ZonePlan& plan, const ZoneForecasts& forecasts, const RunContext& context, Map& map,
                 Result& result) {
    addHeatmaps(plan.history(), forecasts, map);
    const Rows zones = rowsWhere(map.size(), [&](int zone) { return !map.heatmaps[zone].empty(); });
    context.progress.report(tr("Clustering the residuals"), 0);
    const Matrix features =
        zones.size() < 4 ? Matrix() : featuresOf(result.study, plan.residuals, map, zones, context.part(0, 0.3));
    const Strings names = describingColumns(plan.zones.attributes, plan.zones.ids);
    Matrix attributes(zones.size(), names.size());
    for (Index k = 0; k < attributes.cols(); ++k)
        attributes.col(k) = toVector(pick(plan.zones.attributes.numbers(names[k]), zones));

    std::vector<Grouping> groupings(std::clamp<Index>(features.rows() / 2, 1, ResidualOptions::mostClusters) - 1);
    context.pool.run(static_cast<int>(groupings.size()), [&](int i) {
        context.progress.report(tr("Clustering the residuals"), 0.3 + 0.1 * i);
        const std::uint64_t seed = deriveSeed(result.study.seed(), "clusters", i);
        groupings[i].clusters = kMeans(features, i + 2, seed, context.progress);
        groupings[i].silhouettes = silhouettes(features, groupings[i].clusters, context.progress);
        groupings[i].stabilities = stabilities(features, groupings[i].clusters, seed, context.progress);
        if (!names.empty())
            groupings[i].drivers.emplace(attributes, groupings[i].clusters, FitContext{seed, 1, context.progress});
    });
    while (!groupings.empty() && groupings.back().count() <= std::ssize(groupings))
        groupings.pop_back(); // Fewer heatmaps differ than that.
    if (groupings.empty()) {
        result.findings.push_back(
            {Severity::Note, tr("Clusters need at least 4 zones whose residuals vary and differ.")});
        return;
    }
    const auto best = std::max_element(groupings.begin(), groupings.end(),
                                       [](auto& a, auto& b) { return mean(a.silhouettes) < mean(b.silhouettes); });
    const std::optional<double> asked = parseNumber(plan.residuals.clusters.text());
    map.firstClustering =
        static_cast<int>(asked ? std::min<std::ptrdiff_t>(std::lround(*asked) - 2, std::ssize(groupings) - 1)
                               : best - groupings.begin());

    Selector selector{tr("Clusters")};
    std::vector<ResultTable> summaries;
    for (Grouping& grouping : groupings) {
        const ClusterCards cards(grouping, features, zones, map, plan.history(), forecasts);
        grouping.names = cards.names();
        summaries.push_back(cards.table());
        selector.options.push_back(std::to_string(grouping.count()));
        Categories cells{std::vector<int>(map.size(), -1)};
        for (std::size_t i = 0; i < zones.size(); ++i)
            cells.codes[zones[i]] = grouping.clusters[i];
        Clustering& clustering = map.clusterings.emplace_back(Clustering{.cards = cards.all()});
        clustering.layer = MapLayer::ofText(Map::clusterKey, tr("Residual clusters"), cells);
        for (int cluster = 0; cluster < grouping.count(); ++cluster) {
            clustering.layer.classes.push_back(grouping.nameWithSize(cluster));
            if (grouping.drivers)
                clustering.drivers.push_back({.id = "drivers",
                                              .title = tr("What sets it apart"),
                                              .caption = skillOf(*grouping.drivers),
                                              .panels = {gainPanel(grouping, cluster, names)}});
        }
    }
    map.layers.insert(map.layers.begin() + 1, map.clusterings[map.firstClustering].layer)->inReport = true;
    const auto addFigure = [&](const char* id, const std::string& title, const auto& variantOf) {
        Figure figure{.id = id,
                      .title = title,
                      .selectors = {selector},
                      .firstVariant = map.firstClustering,
                      .sharedKey = Map::clusterKey,
                      .question = Question::WhereAndWhen};
        for (const Grouping& grouping : groupings)
            figure.variants.emplace_back(variantOf(grouping)).title = title;
        result.figures.push_back(std::move(figure));
    };
    addFigure("silhouettes", tr("Silhouettes"), [&](const Grouping& g) { return silhouetteFigure(groupings, g); });
    addFigure("cluster_heatmaps", tr("Residual heatmaps by cluster"),
              [&](const Grouping& g) { return meanHeatmaps(g, map, zones); });
    for (std::size_t k = 0; k < groupings.size(); ++k)
        result.figures.back().variants[k].table = summaries[k];
    result.tables.push_back({.id = "cluster_summary", .table = summaries[map.firstClustering].table});
    addFigure("cluster_profiles", tr("Hourly profiles by cluster"),
              [&](const Grouping& g) { return profileFigure(g, map, zones, plan.history()); });
    if (!names.empty())
        addFigure("drivers", tr("Drivers of the clusters"),
                  [&](const Grouping& g) { return driverFigure(g, attributes, names); });
    addTables(plan, map, groupings[map.firstClustering], names, result);
}

} // namespace wayfold
