#pragma once

#include "engine/core/progress.h"
#include "engine/transit/feed_records.h"
#include "engine/transit/trip_path.h"

namespace wayfold {

/// How exact interpolated times are, in seconds.
struct Exactness {
    /// The median time between a vehicle's positions.
    double interval = missing;
    double longestGap = missing;
    /// By how much a position that is left out is missed: the median, and the ninth decile.
    double typicalError = missing;
    double largeError = missing;

    std::string describe() const;
};

struct TrackedRuns {
    std::vector<FeedRun> runs;
    Exactness exactness;
};

/// The runs that a table of vehicle positions tells of, with the times at their stops. A missing `longestGap`, which is
/// in seconds, follows from the interval between the positions.
TrackedRuns runsOfPositions(const FeedRecords& records, double longestGap, TripPaths& paths, Health& health,
                            const Progress& progress);

/// A vehicle is at a stop from this many metres before it to as many after it.
inline constexpr double stopRadius = 15;

} // namespace wayfold
