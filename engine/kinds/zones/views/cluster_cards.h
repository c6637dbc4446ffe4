#pragma once

#include "engine/kinds/zones/views.h"
#include "engine/kinds/zones/views/cluster_figures.h"

namespace wayfold {

/// Names the clusters from their patterns, and says how each is forecast and how stable it is. `zones` are the map's
/// features that were clustered, and `features` what k-means saw of them.
class ClusterCards {
public:
    ClusterCards(const Grouping& grouping, const Matrix& features, const Rows& zones, const Map& map,
                 const History& history, const ZoneForecasts& forecasts);

    const std::vector<ClusterCard>& all() const { return cards_; }
    Strings names() const;
    /// One row for each cluster.
    const ResultTable& table() const { return table_; }

private:
    std::vector<ClusterCard> cards_;
    ResultTable table_;
};

/// Below this Jaccard index, a cluster dissolves under resampling.
inline constexpr double leastStability = 0.6;

} // namespace wayfold
