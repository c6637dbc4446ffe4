#pragma once

#include "engine/core/parameters.h"
#include "engine/spatial/grid.h"

namespace wayfold {

struct AttributeFile {
    std::string file;
    std::string id;
    std::string layer;

    void describe(Binder& binder);
};

struct AdjacencyFile {
    std::string file;

    void describe(Binder& binder);
};

/// The [zones] section.
struct ZoneSpec {
    enum class Neighbours : std::uint8_t { Queen, Rook, Nearest, Flows, Similar };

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
    std::string layer;
    Grid grid;

    void describe(Binder& binder);
};

} // namespace wayfold
