#include "engine/spatial/degrees.h"

#include <cmath>
#include <numbers>

namespace wayfold {

double metresBetween(const Coordinates& a, const Coordinates& b) {
    constexpr double radians = std::numbers::pi / 180;
    const auto haversine = [](double degrees) { return std::pow(std::sin(degrees * radians / 2), 2); };
    const double h = haversine(b.latitude - a.latitude) + std::cos(a.latitude * radians) *
                                                              std::cos(b.latitude * radians) *
                                                              haversine(b.longitude - a.longitude);
    return 2 * 6'371'008.8 * std::asin(std::sqrt(std::min(h, 1.0)));
}

} // namespace wayfold
