#pragma once

#include "engine/core/parameters.h"
#include "engine/spatial/shape.h"

namespace wayfold {

struct Layer;

/// Cells of one shape and size, on a plane in metres.
struct Grid {
    enum class Cell : std::uint8_t { None, Hexagon, Square };
    /// A cell's column and row.
    using Place = std::pair<int, int>;

    Cell shape = Cell::None;
    /// Between the centres of two cells that share a side.
    double metres = 500;

    bool isSet() const { return shape != Cell::None; }
    Place placeOf(Point point) const;
    /// Such as "E3 S2": the third column east and the second row south of the middle.
    static std::string nameOf(Place place);
    void describe(Binder& binder);
};

/// The key `grid`.
Parameter& describeGrid(Binder& binder, Grid& grid, const std::string& help);

/// The cells that hold any of these points in WGS 84, with their names in the column `cell`. Stray points, such as
/// 0° 0°, get none. Throws InputError.
Layer gridOver(const Numbers& longitudes, const Numbers& latitudes, const Grid& grid);

/// A round size that gives these points at most `cells` hexagons.
Grid gridOfAtMost(int cells, const Numbers& longitudes, const Numbers& latitudes);

} // namespace wayfold
