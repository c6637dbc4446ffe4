#pragma once

#include "engine/spatial/shape.h"

namespace wayfold {

struct ZoneSystem;

/// Kilometres between the centroids of zones, on their equal-area plane. Within a zone it is ⅔ √(area / π), the mean
/// distance from the centre of a circle; for a point, half the way to the nearest other.
class StraightDistances {
public:
    explicit StraightDistances(const ZoneSystem& zones);

    /// Missing for the zone -1, and for one without a shape.
    double between(int from, int to) const;

private:
    std::vector<Point> centroids_;
    Numbers within_;
};

} // namespace wayfold
