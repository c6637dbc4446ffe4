#include "engine/spatial/shape.h"

#include "engine/core/point_index.h"

#include <cmath>

namespace wayfold {
namespace {

std::shared_ptr<const PointIndex> indexOfPoints(const std::vector<Point>& points) {
    Matrix coordinates(2, points.size());
    for (Index i = 0; i < coordinates.cols(); ++i)
        coordinates.col(i) << points[i].x, points[i].y;
    const auto isKnown = [&](int i) { return coordinates.col(i).allFinite(); };
    return std::make_shared<const PointIndex>(coordinates, rowsWhere(coordinates.cols(), isKnown));
}

} // namespace

std::vector<Rows> nearestPoints(const std::vector<Point>& points, int count) {
    const auto index = indexOfPoints(points);
    return transformed(allRows(std::ssize(points)), [&](int own) {
        const auto distanceTo = [&](int other) {
            return other == own ? missing
                                : std::hypot(points[own].x - points[other].x, points[own].y - points[other].y);
        };
        return index->nearest(Eigen::Vector2d(points[own].x, points[own].y), count, distanceTo);
    });
}

Bounds Shape::bounds() const {
    Bounds box;
    if (exists())
        box.add(centre);
    for (const Ring& ring : rings)
        for (const Point point : ring)
            box.add(point);
    return box;
}

bool Shape::contains(Point point) const {
    bool inside = false;
    for (const Ring& ring : rings) {
        for (std::size_t i = 0, before = ring.size() - 1; i < ring.size(); before = i++) {
            const Point a = ring[before];
            const Point b = ring[i];
            if ((a.y > point.y) != (b.y > point.y) && point.x < a.x + (b.x - a.x) * (point.y - a.y) / (b.y - a.y))
                inside = !inside;
        }
    }
    return inside;
}

ShapeFinder::ShapeFinder(const std::vector<Shape>& shapes)
    : shapes_(shapes), centres_(indexOfPoints(transformed(shapes, &Shape::centre))) {
    for (const Shape& shape : shapes) {
        bounds_.push_back(shape.bounds());
        hasAreas_ = hasAreas_ || !shape.rings.empty();
        if (const Bounds& box = bounds_.back(); !box.isEmpty()) {
            whole_.add({box.left, box.bottom});
            whole_.add({box.right, box.top});
        }
    }
    if (!hasAreas_)
        return;
    side_ = 1 + static_cast<int>(std::sqrt(shapes.size()));
    tiles_.resize(static_cast<std::size_t>(side_) * side_);
    for (int i = 0; i < std::ssize(shapes); ++i) {
        const auto [left, bottom] = tileOf({bounds_[i].left, bounds_[i].bottom});
        const auto [right, top] = tileOf({bounds_[i].right, bounds_[i].top});
        for (int row = bottom; row <= top; ++row)
            for (int column = left; column <= right; ++column)
                tiles_[row * side_ + column].push_back(i);
    }
}

std::pair<int, int> ShapeFinder::tileOf(Point point) const {
    const auto along = [this](double value, double low, double high) {
        const double share = (value - low) / (high - low);
        return share > 0 ? static_cast<int>(std::min(share * side_, side_ - 1.0)) : 0;
    };
    return {along(point.x, whole_.left, whole_.right), along(point.y, whole_.bottom, whole_.top)};
}

int ShapeFinder::at(Point point) const {
    if (!hasAreas_)
        return nearestTo(point);
    const auto [column, row] = tileOf(point);
    for (const int i : tiles_[row * side_ + column]) {
        const Bounds& box = bounds_[i];
        if (point.x >= box.left && point.x <= box.right && point.y >= box.bottom && point.y <= box.top &&
            shapes_[i].contains(point))
            return i;
    }
    return -1;
}

int ShapeFinder::nearestTo(Point point) const {
    const Rows nearest = centres_->nearest(Eigen::Vector2d(point.x, point.y), 1, [&](int i) {
        const double east = shapes_[i].centre.x - point.x;
        const double north = shapes_[i].centre.y - point.y;
        return east * east + north * north;
    });
    return nearest.empty() ? -1 : nearest.front();
}

} // namespace wayfold
