#pragma once

#include "engine/learn/search/island_options.h"
#include "engine/series/horizons.h"
#include "engine/spatial/zone_spec.h"
#include "engine/surroundings/locations.h"
#include "engine/surroundings/weather_file.h"
#include "engine/table/time_step.h"
#include "engine/transit/feed_spec.h"

namespace wayfold {

/// The [speed] section.
struct SpeedSpec {
    enum class Layout : std::uint8_t { Long, Wide, Positions };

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
    /// The longest; ask horizons() for all.
    int horizon = 1;
    bool everyStep = false;
    int warmUp = 0;
    double congestion = 0.75;
    AdjacencyFile adjacency;
    std::vector<int> otherHorizons;
    bool widerInputs = true;
    bool newDataContinue = true;
    SeriesWeatherFile weather;
    LocationFile locations;
    bool followLevel = false;
    bool zeroIsOutage = true;
    /// Where set, the horizons, the searches and the neighbours do not count.
    Value ahead;
    FeedSpec feed;

    /// The study's. For positions, it is that of the rows of link speeds that they were turned into.
    static SpeedSpec of(const Study& study);

    Horizons horizons() const { return everyStep ? Horizons::upTo(horizon) : Horizons(horizon, otherHorizons); }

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

/// The [search] section.
struct SpeedSearch {
    IslandOptions islands;
    std::vector<int> picks;

    void describe(Binder& binder);
};

/// What the critical-difference diagram can rank by, and over.
inline const Strings speedRankMetrics = {"rmse", "mae", "mape"};
Choice stationBlocks();

} // namespace wayfold
