#pragma once

#include "engine/table/column.h"

#include <array>
#include <cstdint>
#include <string_view>

namespace wayfold {

// Binary formats store values that a table holds as they would be written.

/// The double that is spelled as this float is: 1.1, not 1.100000024.
double widened(float value);

/// The column's numbers are seconds within the three days that a timetable's clock can count.
bool fitsOnClock(const Column& seconds);
/// "07:15:00" for 26100.
Column asClockTimes(const Column& seconds);

/// Spells dates and times in ISO 8601. A result is valid until the next call, and empty outside the years 1 to 9999.
class TimeSpeller {
public:
    /// `days` and `seconds` count from 1970.
    std::string_view date(std::int64_t days);
    std::string_view moment(std::int64_t seconds, int nanoseconds, bool isUtc);
    /// An instant on the clock that is `offset` seconds ahead of UTC, with that offset.
    std::string_view onClock(std::int64_t seconds, int nanoseconds, double offset);
    /// From midnight; empty beyond 99 hours.
    std::string_view clock(std::int64_t seconds, int nanoseconds);

private:
    std::array<char, 40> text_{};
};

} // namespace wayfold
