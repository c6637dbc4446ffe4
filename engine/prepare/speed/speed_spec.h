#pragma once

#include "engine/prepare/zone_spec.h"

namespace wayfold {

/// The [speed] section.
struct SpeedSpec {
    enum class Layout : std::uint8_t { Long, Wide };

    Layout layout = Layout::Long;
    std::string time;
    std::string station;
    std::string speed;
    std::string volume;
    std::string position;
    std::string start;
    std::string step;
    std::string unit;
    std::string target;
    Strings leaveOut;
    Strings inputs = {"speed"};
    int neighbours = 2;
    int horizon = 1;
    bool everyStep = false;
    int warmUp = 0;
    double congestion = 0.75;
    AdjacencyFile adjacency;

    void describe(Binder& binder);
};

/// The [lags] section. Lag 1 is the latest known step.
struct LagOptions {
    int delay = 0;
    int dimension = 0;
    std::vector<int> volume;
    std::vector<int> neighbours;
    int maxLag = 12;
    int maxDimension = 8;

    void describe(Binder& binder);
};

} // namespace wayfold
