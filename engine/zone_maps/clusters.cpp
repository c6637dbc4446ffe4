#include "engine/zone_maps/clusters.h"

#include "engine/core/random.h"
#include "engine/learn/cluster/k_means.h"
#include "engine/result/result_table_builder.h"
#include "engine/zone_maps/zone_layers.h"

#include "engine/core/hash.h"
#include "engine/table/table_builder.h"
#include <algorithm>
#include <cmath>

namespace wayfold {
namespace {

/// Below this Jaccard index, a cluster dissolves under resampling.
constexpr double leastStability = 0.6;

/// The three members nearest to their mean.
Rows mostTypical(const Matrix& features, const Rows& members) {
    const Matrix own = pickRows(features, members);
    Rows nearest = risingOrder(toNumbers((own.rowwise() - own.colwise().mean()).rowwise().squaredNorm()));
    nearest.resize(std::min<std::size_t>(nearest.size(), 3));
    return pick(members, nearest);
}

std::string describeStability(double jaccard) {
    const std::string overlap = formatNumber(100 * jaccard, 0);
    if (jaccard < leastStability)
        return tr("It is not stable: with resampled zones, it overlaps by only %1%. Do not build on it.").arg(overlap);
    return (jaccard < 0.75 ? tr("Its edge is uncertain: with resampled zones, it overlaps by %1%.")
                           : tr("It is stable: with resampled zones, it overlaps by %1%."))
        .arg(overlap);
}

/// Clusters with one pattern are told apart by its details, or else by their `typical` zones.
Strings distinctNames(const std::vector<ClusterPattern>& patterns, const Strings& typical) {
    Strings names;
    for (const ClusterPattern& pattern : patterns) {
        std::string name = pattern.name;
        if (std::ranges::count(patterns, pattern.name, &ClusterPattern::name) > 1)
            name = std::ranges::count(patterns, pattern.longName, &ClusterPattern::longName) == 1
                       ? pattern.longName
                       : tr("%1, like %2").arg(pattern.name, typical[names.size()]);
        names.push_back(unusedName(name, names));
    }
    return names;
}

/// The position of the best-separated one whose clusters are all stable, or else of the one with the fewest clusters.
int suggestedAmong(const std::vector<Grouping>& groupings) {
    const Numbers flaws = transformed(groupings, [](const Grouping& grouping) {
        return std::ranges::min(grouping.stabilities) >= leastStability ? -mean(grouping.silhouettes) : infinity;
    });
    return risingOrder(flaws).front();
}

/// Also names the clusters of `grouping`, and gives a row for each in `summary`.
std::vector<ClusterCard> cardsOf(Grouping& grouping, const ClusterTask& task, const Map& map, ResultTable& summary) {
    const std::vector<ClusterPattern> patterns = transformed(allRows(grouping.count()), [&](int cluster) {
        return task.patternOf(pick(task.zones, grouping.membersOf(cluster)));
    });
    const Strings typical = transformed(allRows(grouping.count()), [&](int cluster) {
        return map.names[task.zones[mostTypical(task.features, grouping.membersOf(cluster)).front()]];
    });
    grouping.names = distinctNames(patterns, typical);
    ResultTableBuilder table({{"cluster", tr("Cluster"), 0},
                              headingOf(Meaning::Cluster, "cluster_name", tr("Name")),
                              {"zones", tr("Zones"), 0},
                              {"bias_percent", task.biasHeading, 1},
                              {"stability", tr("Stability"), 2},
                              {"typical", tr("Most typical zones")}});
    std::vector<ClusterCard> cards;
    for (int cluster = 0; cluster < grouping.count(); ++cluster) {
        const Rows members = grouping.membersOf(cluster);
        cards.push_back({.automaticName = grouping.names[cluster],
                         .name = grouping.names[cluster],
                         .bias = patterns[cluster].bias,
                         .stability = describeStability(grouping.stabilities[cluster]),
                         .typical = pick(task.zones, mostTypical(task.features, members)),
                         .week = patterns[cluster].heatmap});
        table.add({cluster + 1, grouping.names[cluster], static_cast<int>(members.size()),
                   patterns[cluster].biasPercent, grouping.stabilities[cluster],
                   joined(pick(map.names, cards.back().typical))});
    }
    summary = table.finish("cluster_summary", tr("Clusters"), {});
    return cards;
}

/// For 2 clusters and more, as far as the zones differ.
std::vector<Grouping> groupingsOf(const ClusterTask& task, const Matrix& attributes, std::uint64_t studySeed,
                                  const RunContext& context) {
    const Matrix& features = task.features;
    std::vector<Grouping> groupings(std::clamp<Index>(features.rows() / 2, 1, task.mostClusters) - 1);
    context.pool.run(static_cast<int>(groupings.size()), [&](int i) {
        context.progress.report(tr("Clustering the residuals"), 0.3 + 0.1 * i);
        const std::uint64_t seed = deriveSeed(studySeed, "clusters", i);
        groupings[i].clusters = kMeans(features, i + 2, seed, context.progress);
        groupings[i].silhouettes = silhouettes(features, groupings[i].clusters, context.progress);
        groupings[i].stabilities = stabilities(features, groupings[i].clusters, seed, context.progress);
        if (attributes.cols() > 0)
            groupings[i].drivers.emplace(attributes, groupings[i].clusters, FitContext{seed, 1, context.progress});
    });
    while (!groupings.empty() && groupings.back().count() <= std::ssize(groupings))
        groupings.pop_back(); // Fewer heatmaps differ than that.
    return groupings;
}

Clustering clusteringOf(const Grouping& grouping, std::vector<ClusterCard> cards, const Rows& zones, int features,
                        const Strings& names) {
    Categories cells{std::vector<int>(features, -1)};
    for (std::size_t i = 0; i < zones.size(); ++i)
        cells.codes[zones[i]] = grouping.clusters[i];
    Clustering clustering{.layer = MapLayer::ofText(Map::clusterKey, tr("Residual clusters"), cells),
                          .cards = std::move(cards)};
    for (int cluster = 0; cluster < grouping.count(); ++cluster) {
        clustering.layer.classes.push_back(grouping.nameWithSize(cluster));
        if (grouping.drivers)
            clustering.drivers.push_back({.id = "drivers",
                                          .title = tr("What sets it apart"),
                                          .caption = skillOf(*grouping.drivers),
                                          .panels = {gainPanel(grouping, cluster, names)}});
    }
    return clustering;
}

void addTables(const ZoneSystem& system, const Map& map, const Grouping& grouping, const Strings& names,
               Result& result) {
    Numbers clusters = map.clusterings[map.firstClustering].layer.values;
    Categories clusterNames{.levels = grouping.names};
    for (double& cluster : clusters) {
        clusterNames.codes.push_back(std::isnan(cluster) ? -1 : static_cast<int>(cluster));
        ++cluster;
    }
    result.tables.push_back(
        {.id = "clusters",
         .table = Table({Column::ofTexts("zone", system.ids), Column::ofNumbers("cluster", clusters),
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

Rows zonesWithHeatmaps(const Map& map) {
    return rowsWhere(map.size(), [&](int zone) { return !map.heatmaps[zone].empty(); });
}

void addClusters(const ClusterTask& task, const RunContext& context, Map& map, Result& result) {
    const Rows& zones = task.zones;
    const Strings names = describingColumns(task.system.attributes, task.system.ids);
    Matrix attributes(zones.size(), names.size());
    for (Index k = 0; k < attributes.cols(); ++k)
        attributes.col(k) = toVector(pick(task.system.attributes.numbers(names[k]), zones));
    std::vector<Grouping> groupings = groupingsOf(task, attributes, result.study.seed(), context);
    if (groupings.empty()) {
        result.findings.push_back(
            {Severity::Note, tr("Clusters need at least 4 zones whose residuals vary and differ.")});
        return;
    }
    map.firstClustering = static_cast<int>(
        std::isnan(task.wanted) ? suggestedAmong(groupings)
                                : std::min<std::ptrdiff_t>(std::lround(task.wanted) - 2, std::ssize(groupings) - 1));
    Selector selector{tr("Clusters")};
    std::vector<ResultTable> summaries;
    for (Grouping& grouping : groupings) {
        std::vector<ClusterCard> cards = cardsOf(grouping, task, map, summaries.emplace_back());
        map.clusterings.push_back(clusteringOf(grouping, std::move(cards), zones, map.size(), names));
        selector.options.push_back(std::to_string(grouping.count()));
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
    for (std::size_t k = 0; k < groupings.size(); ++k) {
        Figure& heatmaps = result.figures.back().variants[k];
        heatmaps.table = summaries[k];
        if (!task.heatmapCaption.empty())
            heatmaps.caption = task.heatmapCaption;
    }
    result.tables.push_back({.id = "cluster_summary", .table = summaries[map.firstClustering].table});
    if (task.profilesOf)
        addFigure("cluster_profiles", task.profilesTitle, task.profilesOf);
    if (!names.empty())
        addFigure("drivers", tr("Drivers of the clusters"),
                  [&](const Grouping& g) { return driverFigure(g, attributes, names); });
    addTables(task.system, map, groupings[map.firstClustering], names, result);
}

} // namespace wayfold
