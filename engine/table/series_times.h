#pragma once

#include "engine/table/time_parsing.h"

#include <map>
#include <set>

namespace wayfold {

/// The times of a series, all on one local clock.
class SeriesTimes {
public:
    SeriesTimes() = default;
    /// Offsets that only follow summer time are those of one clock. Any others are moved to the commonest clock, with
    /// a warning. Throws InputError as TimeColumn does.
    SeriesTimes(const Table& table, const std::string& column, const TimeReading& reading, Health& health);

    /// For each row; missing where it has none.
    const Numbers& local() const { return local_; }
    /// The starts of the hours that the clock shows twice, as far as the zone or the offsets tell.
    const std::set<double>& repeatedHours() const { return repeatedHours_; }
    /// Seconds that this clock is ahead of UTC, as the times' own offsets tell. Missing where they have none, or where
    /// a time zone was given.
    double writtenOffsetAt(double instant) const;

private:
    Numbers local_;
    std::set<double> repeatedHours_;
    /// The offset that holds from each instant on.
    std::map<double, double> clock_;
};

inline double startOfHour(double time) {
    return std::floor(time / secondsPerHour) * secondsPerHour;
}

} // namespace wayfold
