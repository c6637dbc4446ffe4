#pragma once

#include <chrono>

namespace wayfold {

/// The Western one, in days since 1970.
inline int easterSunday(int year) {
    const int golden = year % 19;
    const int century = year / 100;
    int moon = (century - century / 4 - (8 * century + 13) / 25 + 19 * golden + 15) % 30; // Days after 21 March.
    if (moon == 29 || (moon == 28 && golden > 10))
        --moon;
    const auto fullMoon = std::chrono::sys_days{std::chrono::year{year} / 3 / 21} + std::chrono::days{moon};
    const auto sinceSunday = static_cast<int>(std::chrono::weekday{fullMoon}.c_encoding());
    return static_cast<int>(fullMoon.time_since_epoch().count()) + 7 - sinceSunday;
}

} // namespace wayfold
