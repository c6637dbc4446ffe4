#pragma once

#include "engine/core/numbers.h"

#include <algorithm>
#include <memory>

namespace wayfold {

class PointIndex;

/// Metres east and north in a map's own projection.
struct Point {
    double x = missing;
    double y = missing;
};

struct Bounds {
    double left = infinity;
    double bottom = infinity;
    double right = -infinity;
    double top = -infinity;

    bool isEmpty() const { return left > right; }
    void add(Point point) {
        *this = {std::min(left, point.x), std::min(bottom, point.y), std::max(right, point.x), std::max(top, point.y)};
    }
};

using Ring = std::vector<Point>;

/// A zone's outlines and holes, a line as one open ring, or a point with no rings.
struct Shape {
    std::vector<Ring> rings;
    /// Inside the shape. Missing when there is no geometry.
    Point centre;

    bool exists() const { return centre.x == centre.x; }
    Bounds bounds() const;
    /// By the even-odd rule.
    bool contains(Point point) const;
};

/// For each point, the `count` nearest others, from the nearest on. Of two that are equally far, the earlier comes
/// first. A missing point has none, and is among none.
std::vector<Rows> nearestPoints(const std::vector<Point>& points, int count);

/// Finds the shape that holds a point, or among points the nearest.
class ShapeFinder {
public:
    /// `shapes` must outlive the finder.
    explicit ShapeFinder(const std::vector<Shape>& shapes);
    /// -1 when there is none.
    int at(Point point) const;
    int nearestTo(Point point) const;

private:
    /// Its column and row.
    std::pair<int, int> tileOf(Point point) const;

    const std::vector<Shape>& shapes_;
    std::vector<Bounds> bounds_;
    bool hasAreas_ = false;
    std::shared_ptr<const PointIndex> centres_;
    /// `whole_` is cut into `side_` × `side_` tiles, each with the shapes whose bounds touch it.
    Bounds whole_;
    int side_ = 1;
    std::vector<Rows> tiles_;
};

} // namespace wayfold
