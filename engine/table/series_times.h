#pragma once

#include "engine/table/time_parsing.h"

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

private:
    Numbers local_;
    std::set<double> repeatedHours_;
};

inline double startOfHour(double time) {
    return std::floor(time / secondsPerHour) * secondsPerHour;
}

} // namespace wayfold
