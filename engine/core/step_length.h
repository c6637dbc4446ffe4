#pragma once

#include "engine/core/dates.h"

#include <optional>
#include <string_view>

namespace wayfold {

/// The mean year of the Gregorian calendar.
inline constexpr double secondsPerYear = 365.2425 * secondsPerDay;

/// A length of time: a fixed one on the local clock, or whole months of the calendar.
struct StepLength {
    /// Of months, their mean length.
    double seconds = 0;
    int months = 0;

    static StepLength ofMonths(int months) { return {months * secondsPerYear / 12, months}; }
    /// Of a text such as "15min", "1h", "1d", "4w", "3mo" or "1y". Nothing for any other.
    static std::optional<StepLength> parse(std::string_view text);

    /// For people, in the largest unit that it fills, such as "4 weeks".
    std::string label() const;
};

} // namespace wayfold
