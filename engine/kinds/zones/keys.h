#pragma once

#include "engine/core/parameters.h"
#include "engine/series/horizons.h"
#include "engine/spatial/grid.h"
#include "engine/spatial/zone_spec.h"
#include "engine/surroundings/weather_file.h"
#include "engine/table/time_step.h"

namespace wayfold {

enum class DemandLayout : std::uint8_t { Od, Trips, Series, Wide, Matrix, Omx };

/// The [demand] section of a study.
struct DemandSpec {
    enum class Measure : std::uint8_t { Production, Attraction, Pairs };
    enum class Absent : std::uint8_t { Gap, Zero };
    enum class SameTime : std::uint8_t { Auto, Sum, Mean };

    DemandLayout layout = DemandLayout::Od;
    std::string time;
    std::string origin;
    std::string destination;
    std::string zone;
    std::string value;
    std::string originLongitude;
    std::string originLatitude;
    std::string destinationLongitude;
    std::string destinationLatitude;
    std::string matrix;
    std::string start;
    Measure measure = Measure::Production;
    Absent absent = Absent::Gap;
    std::string step = "1h";
    /// The longest; ask horizons() for all.
    int horizon = 1;
    int forecastSteps = 24;
    std::vector<int> otherHorizons;
    bool followLevel = true;
    bool addUp = false;
    SeriesWeatherFile weather;
    std::string hour;
    SameTime sameTime = SameTime::Auto;
    bool keepsZonesWithoutShape = true;
    /// Where set, the horizons and `forecastSteps` do not count.
    Value ahead;
    /// The keys after `zone`; ask keys() for all.
    Strings furtherKeys;
    /// Of the layout Wide; empty for all.
    Strings columns;
    /// Where `time` holds only the year.
    std::string month;
    std::string day;

    Horizons horizons() const { return Horizons(horizon, otherHorizons); }

    /// The columns that tell the series of the layout Series apart. Without any there is one series.
    Strings keys() const;
    /// Those that are set of `time`, `month` and `day`.
    Strings dateColumns() const;
    /// And `hour`.
    Strings timeColumns() const;

    bool hasFlows() const { return layout != DemandLayout::Series && layout != DemandLayout::Wide; }
    bool absentIsZero() const { return hasFlows() || (layout == DemandLayout::Series && absent == Absent::Zero); }
    /// Throws InputError.
    StepLength stepLength() const { return lengthOfStep(step, "demand.step"); }
    double stepSeconds() const { return stepLength().seconds; }
    void describe(Binder& binder);
};

/// An entry of [[scales]]: coarser zones.
struct ScaleSpec {
    std::string name;
    std::string file;
    std::string id;
    std::string column;
    std::string crs;
    std::string layer;
    Grid grid;

    void describe(Binder& binder);
};

/// The [residuals] section.
struct ResidualOptions {
    enum class Features : std::uint8_t { Raw, Autoencoder, Script };

    std::string model;
    Features features = Features::Autoencoder;
    std::string modelFile;
    int imageSide = 299;
    /// "auto", or a number from 2 to mostClusters.
    Value clusters = "auto";

    static constexpr int mostClusters = 8;
    void describe(Binder& binder);
};

/// What the critical-difference diagram can rank by, and over.
inline const Strings zoneRankMetrics = {"mae", "rmse"};
Choice zoneBlocks();

} // namespace wayfold
