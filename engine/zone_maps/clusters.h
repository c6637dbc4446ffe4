#pragma once

#include "engine/fitting/run_context.h"
#include "engine/result/result.h"
#include "engine/spatial/zone_system.h"
#include "engine/zone_maps/cluster_figures.h"

namespace wayfold {

/// What a kind of study says of one cluster.
struct ClusterPattern {
    std::string name;
    /// Takes the place of a name that another cluster has too.
    std::string longName;
    /// Whether its zones are modelled too high or too low, as a sentence and as a number.
    std::string bias;
    double biasPercent = missing;
    Figure heatmap;
};

/// Zones whose residual heatmaps are on the map already.
struct ClusterTask {
    static constexpr std::size_t fewestZones = 4;

    const ZoneSystem& system;
    int mostClusters = 0;
    /// The map's features that take part, and what k-means sees of them.
    Rows zones;
    Matrix features;
    /// How many clusters to show first; missing for those with the best silhouette.
    double wanted = missing;
    /// Of some features of the map.
    std::function<ClusterPattern(const Rows&)> patternOf;
    std::string biasHeading;
    /// Empty for that of meanHeatmaps().
    std::string heatmapCaption;
    /// A further figure for each number of clusters; may be empty.
    std::function<Figure(const Grouping&)> profilesOf;
    std::string profilesTitle;
};

/// The features of the map that have a heatmap.
Rows zonesWithHeatmaps(const Map& map);
/// Adds the clusters for each k with their cards, figures and tables.
void addClusters(const ClusterTask& task, const RunContext& context, Map& map, Result& result);

} // namespace wayfold
