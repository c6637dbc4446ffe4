#pragma once

#include "engine/core/text.h"
#include "engine/spatial/degrees.h"

namespace wayfold::test {

/// Fixes every ten seconds of a simulated person, as a CSV file of `user`, `time`, `lat`, `lon` and `accuracy`.
struct SimulatedDiary {
    struct Journey {
        std::string mode;
        double start = 0;
        double end = 0;
        Coordinates from;
        Coordinates to;
    };

    /// Six journeys a day within five kilometres of 52° N, 5° E, each with a halt of two minutes. Near ones tend to be
    /// walked.
    explicit SimulatedDiary(int days);

    std::vector<Journey> journeys;
    std::string fixes = "user,time,lat,lon,accuracy\n";
    std::string labels = "start,end,mode\n";
};

} // namespace wayfold::test
