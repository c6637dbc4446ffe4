#pragma once

#include "engine/core/parameters.h"

namespace wayfold {

enum class DemandLayout : std::uint8_t { Od, Trips, Series, Wide, Matrix, Omx };

/// Of a step such as "15min", "1h" or "1d". Throws InputError that blames `field`.
double secondsOfStep(const std::string& step, const std::string& field);

/// The [demand] section of a study.
struct DemandSpec {
    enum class Measure : std::uint8_t { Production, Attraction };
    enum class Absent : std::uint8_t { Gap, Zero };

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
    int horizon = 1;
    int forecastSteps = 24;

    bool hasFlows() const { return layout != DemandLayout::Series && layout != DemandLayout::Wide; }
    /// Throws InputError.
    double stepSeconds() const { return secondsOfStep(step, "demand.step"); }
    void describe(Binder& binder);
};

struct AttributeFile {
    std::string file;
    std::string id;

    void describe(Binder& binder);
};

struct AdjacencyFile {
    std::string file;

    void describe(Binder& binder);
};

/// The [zones] section.
struct ZoneSpec {
    enum class Neighbours : std::uint8_t { Queen, Rook, Nearest, Flows };

    std::string file;
    std::string id;
    std::string label;
    std::string keep;
    std::string longitude;
    std::string latitude;
    std::string crs;
    Neighbours neighbours = Neighbours::Queen;
    double tolerance = 0;
    int count = 5;
    AttributeFile attributes;
    AdjacencyFile adjacency;

    void describe(Binder& binder);
};

/// An entry of [[scales]]: coarser zones.
struct ScaleSpec {
    std::string name;
    std::string file;
    std::string id;
    std::string column;
    std::string crs;

    void describe(Binder& binder);
};

} // namespace wayfold
