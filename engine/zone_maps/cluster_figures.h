#pragma once

#include "engine/learn/cluster/drivers.h"
#include "engine/result/map.h"

#include <algorithm>
#include <optional>

namespace wayfold {

/// The clustered zones in k groups.
struct Grouping {
    std::vector<int> clusters;
    Numbers silhouettes;
    std::optional<Drivers> drivers;
    /// For each cluster.
    Numbers stabilities;
    Strings names;

    int count() const { return *std::max_element(clusters.begin(), clusters.end()) + 1; }
    Rows membersOf(int cluster) const;

    Sentence nameOf(int cluster) const { return {Meaning::Cluster, names[cluster]}; }
    /// Such as "Weekend nights, 14 zones".
    Sentence nameWithSize(int cluster) const;
    /// Attributes from the most to the least telling, with their gain: for one cluster, or for all with -1.
    std::pair<Rows, Numbers> ranked(int cluster, std::size_t most) const;
};

/// How well the attributes name the clusters, as a sentence.
std::string skillOf(const Drivers& drivers);

// `zones` are the map's features that were clustered, and `names` the columns of `attributes`.
Figure silhouetteFigure(const std::vector<Grouping>& groupings, const Grouping& shown);
Figure meanHeatmaps(const Grouping& grouping, const Map& map, const Rows& zones);
Panel gainPanel(const Grouping& grouping, int cluster, const Strings& names);
Figure driverFigure(const Grouping& grouping, const Matrix& attributes, const Strings& names);

} // namespace wayfold
