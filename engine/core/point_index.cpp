#include "engine/core/point_index.h"

#include <algorithm>

namespace wayfold {
namespace {

/// The nearest points so far, as a result set of nanoflann.
struct NearestSoFar {
    using DistanceType = double;
    using IndexType = std::uint32_t;

    struct Found {
        double remoteness = 0;
        int column = 0;
        double squaredDistance = 0;

        auto operator<=>(const Found&) const = default;
    };

    bool addPoint(double squaredDistance, IndexType point) {
        if (const Found one{remoteness(among[point]), among[point], squaredDistance}; !std::isnan(one.remoteness))
            found.insert(std::upper_bound(found.begin(), found.end(), one), one);
        found.resize(std::min(found.size(), count));
        return true;
    }
    /// It reaches a little further, since the tree rounds differently and would pass over ties.
    double worstDist() const { return full() ? found.back().squaredDistance * (1 + 1e-9) + 1e-300 : infinity; }
    bool full() const { return found.size() == count; }
    /// They are always in order.
    void sort() const {}

    const Rows& among;
    const std::function<double(int)>& remoteness;
    std::size_t count;
    std::vector<Found> found;
};

} // namespace

PointIndex::PointIndex(const Matrix& points, Rows among)
    : among_(std::move(among)), cloud_{points(Eigen::all, among_)}, tree_(static_cast<int>(points.rows()), cloud_) {}

Rows PointIndex::nearest(const Vector& place, int count, const std::function<double(int)>& remoteness) const {
    if (count < 1 || !place.allFinite())
        return {};
    NearestSoFar best{among_, remoteness, static_cast<std::size_t>(count)};
    tree_.findNeighbors(best, place.data(), {});
    return transformed(best.found, &NearestSoFar::Found::column);
}

} // namespace wayfold
