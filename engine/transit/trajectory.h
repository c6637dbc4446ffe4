#pragma once

#include "engine/transit/trip_path.h"

namespace wayfold {

struct VehicleFix {
    double time = 0;
    Coordinates place;
    /// Of the records.
    int row = 0;
};

/// How far along its path a vehicle was at each time. It only ever moves forwards.
class Trajectory {
public:
    struct Point {
        double time = 0;
        double metres = 0;
        /// Among the fixes.
        int fix = 0;
        /// No long gap and no detour lies between the point before and this one.
        bool followsOn = false;
    };

    /// When the vehicle passed a place, and the point after that.
    struct Passage {
        double time = missing;
        int point = -1;
    };

    /// Takes the longest forward chain among `fixes`, which are in order of time. So it leaves out the way from the
    /// depot, the end of the trip before, and whatever lies off the path.
    Trajectory(const TripPath& path, std::span<const VehicleFix> fixes, double longestGap);

    const std::vector<Point>& points() const { return points_; }
    /// Interpolated; missing in a gap, and beyond the ends.
    Passage at(double metres) const;
    /// The seconds by which interpolation would miss each point if that were left out.
    Numbers errorsLeavingOneOut() const;

private:
    std::vector<Point> points_;
};

} // namespace wayfold
