#pragma once

#include "engine/series/types.h"

#include <span>
#include <string_view>

namespace wayfold {

/// A span after which a series repeats itself. Usual values, lags and inputs follow from the seasons of its axis.
struct Season {
    /// Names its inputs, as in `day_before`.
    std::string_view id;
    double seconds = 0;
    /// The input that says where in the season a time lies, and its value.
    std::string_view positionId;
    double (*positionOf)(Time) = nullptr;
};

/// The shortest first.
std::span<const Season> seasonsOf(bool stepsAreMonths);

/// The part of the week that is unlike working days, in hours since Monday began.
struct Weekend {
    int from = 0;
    int until = 0;

    bool holds(Time time) const {
        const double hour = 24 * time.weekday() + time.hour();
        return hour >= from && hour < until;
    }
};
/// Saturday and Sunday.
inline constexpr Weekend freeDays = {5 * 24, 7 * 24};
/// From Friday 19:00 to Sunday 19:00, since people go out on the evenings before free days.
inline constexpr Weekend freeEvenings = {4 * 24 + 19, 6 * 24 + 19};

} // namespace wayfold
