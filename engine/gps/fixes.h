#pragma once

#include "engine/gps/gps_spec.h"
#include "engine/spatial/degrees.h"
#include "engine/table/time_parsing.h"

namespace wayfold {

struct Fix {
    /// Seconds since 1970 in UTC, and what to add for the local clock.
    double time = 0;
    double toLocal = 0;
    Coordinates place;
    /// In metres; 0 where it is not known.
    double accuracy = 0;
    /// Of the table.
    int row = 0;
    /// No journey leads here from the fix before.
    bool jumped = false;
};

/// From and to, in seconds since 1970 in UTC.
using Period = std::pair<double, double>;

/// One device's usable fixes, in order of time.
struct Track {
    std::string device;
    std::vector<Fix> fixes;
    /// How many fixes were read, and when they came without a gap, usable or not.
    int fixesRead = 0;
    std::vector<Period> recording;
};

/// Drops incomplete, inaccurate, repeated, frozen and impossible fixes, and counts them in `health`.
std::vector<Track> cleanTracks(const Table& table, const GpsSpec& spec, const TimeReading& reading, Health& health);

} // namespace wayfold
