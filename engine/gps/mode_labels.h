#pragma once

#include "engine/gps/trips.h"

namespace wayfold {

/// When each device travelled by which mode. Labels for standing still are left out.
class ModeLabels {
public:
    /// From the fixes' own column and from `periods`, which may be null.
    ModeLabels(const Table& fixes, const Table* periods, const std::vector<Track>& tracks, const GpsSpec& spec,
               const TimeReading& reading, Health& health);

    /// The label that overlaps the trip longest; empty when all together cover less than `leastShare` of it.
    std::string labelOf(const Trip& trip, double leastShare) const;
    /// How long the device has a label within the period.
    double secondsIn(int device, Period period) const;

private:
    struct Label {
        Period period;
        std::string mode;
    };

    void readPeriods(const Table& periods, const std::vector<Track>& tracks, const LabelFile& spec,
                     const TimeReading& reading, Health& health);

    /// For each track, by their start.
    std::vector<std::vector<Label>> labels_;
};

} // namespace wayfold
