#pragma once

#include "engine/core/parameters.h"
#include "engine/spatial/grid.h"

#include <optional>

namespace wayfold {

struct LabelFile {
    std::string file;
    std::string start;
    std::string end;
    std::string mode;
    std::string device;

    void describe(Binder& binder);
};

struct SkimFile {
    std::string file;
    std::string origin;
    std::string destination;

    void describe(Binder& binder);
};

struct TripZoneFile {
    std::string file;
    std::string id;
    std::string crs;
    std::string layer;

    void describe(Binder& binder);
};

/// The [gps] section. A study has GPS data when it names their time.
struct GpsSpec {
    std::string time;
    std::string latitude;
    std::string longitude;
    std::string device;
    std::string accuracy;
    std::string mode;
    double worstAccuracy = 200;
    double topSpeed = 400;
    double stayMetres = 100;
    double stayMinutes = 5;
    double gapMinutes = 15;
    std::optional<double> utcOffset;
    double detour = 1.3;
    double labelledShare = 0.5;
    Strings stillLabels = {"stopped", "still", "stay"};
    LabelFile labels;
    TripZoneFile zones;
    SkimFile skims;
    Grid grid;

    void describe(Binder& binder);
};

/// An entry of [[modes]]: what a trip would take by one mode.
struct TravelMode {
    std::string name;
    Strings labels;
    double speed = 20;
    double fixedMinutes = 0;
    double fixedCost = 0;
    double costPerKm = 0;
    std::string timeSkim;
    std::string costSkim;

    bool hasCost() const { return fixedCost != 0 || costPerKm != 0 || !costSkim.empty(); }
    void describe(Binder& binder);
};

} // namespace wayfold
