#pragma once

#include "engine/core/matrix.h"

#include <nanoflann.hpp>

namespace wayfold {

/// Coordinates × points, in the form that nanoflann asks for.
struct PointCloud {
    Matrix points;

    // NOLINTBEGIN(readability-identifier-naming)
    std::size_t kdtree_get_point_count() const { return points.cols(); }
    double kdtree_get_pt(std::size_t point, std::size_t coordinate) const { return points(coordinate, point); }
    template <class Box>
    bool kdtree_get_bbox(Box& /*box*/) const {
        return false;
    }
    // NOLINTEND(readability-identifier-naming)
};

/// Squared Euclidean distance in vector instructions.
struct SquaredDistance {
    using ElementType = double;
    using DistanceType = double;

    explicit SquaredDistance(const PointCloud& of) : cloud(of) {}
    double evalMetric(const double* query, std::uint32_t point, std::size_t size) const {
        return (Eigen::Map<const Vector>(query, static_cast<Index>(size)) - cloud.points.col(point)).squaredNorm();
    }
    // NOLINTNEXTLINE(readability-identifier-naming)
    double accum_dist(double a, double b, std::size_t /*coordinate*/) const { return (a - b) * (a - b); }

    const PointCloud& cloud;
};

using KdTree = nanoflann::KDTreeSingleIndexAdaptor<SquaredDistance, PointCloud>;

/// Finds the nearest points exactly as a look at each would, ties included.
class PointIndex {
public:
    /// Of the columns `among` of `points`, which must be finite.
    PointIndex(const Matrix& points, Rows among);

    /// At most `count` columns, from the nearest on. `remoteness` is a column's Euclidean distance from `place` or the
    /// square of that, or missing to pass it over. Where it is equal, the earlier column comes first.
    Rows nearest(const Vector& place, int count, const std::function<double(int)>& remoteness) const;

private:
    Rows among_;
    PointCloud cloud_;
    KdTree tree_;
};

} // namespace wayfold
