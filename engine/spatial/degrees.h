#pragma once

#include "engine/core/numbers.h"

namespace wayfold {

/// A place in WGS 84.
struct Coordinates {
    double latitude = missing;
    double longitude = missing;
};

/// The haversine formula on a sphere of the Earth's mean radius.
double metresBetween(const Coordinates& a, const Coordinates& b);

} // namespace wayfold
