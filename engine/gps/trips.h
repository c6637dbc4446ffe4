#pragma once

#include "engine/core/progress.h"
#include "engine/gps/fixes.h"

namespace wayfold {

struct Trip {
    /// Among the tracks.
    int device = 0;
    /// At least two.
    std::vector<Fix> fixes;
    /// Empty when it has none.
    std::string label;

    Period period() const { return {fixes.front().time, fixes.back().time}; }
    double localStart() const { return fixes.front().time + fixes.front().toLocal; }
    /// Along the fixes.
    double metres() const;
};

/// What lies between stays, gaps and jumps, if it leads further than a stay reaches.
std::vector<Trip> cutTrips(const std::vector<Track>& tracks, const GpsSpec& spec,
                           const Progress& progress = Progress());

} // namespace wayfold
