#pragma once

#include "engine/core/progress.h"
#include "engine/spatial/degrees.h"
#include "engine/spatial/shape.h"
#include "engine/table/loaded_table.h"

#include <memory>

class OGRGeometry;

namespace wayfold {

/// Features in the coordinates of their file.
struct Layer : LoadedTable {
    /// One for each row; valid polygons or points, or lines for export. Null where there is none.
    std::vector<std::shared_ptr<const OGRGeometry>> geometries;
    /// WKT. Empty when the file does not say, or says what its coordinates contradict.
    std::string crs;

    /// As readLayer(), for outside programs.
    static Layer read(const Path& path, const Progress& progress = Progress());
    /// Points from two columns, in WGS 84 if they fit it.
    static Layer ofPoints(const Table& table, const std::string& x, const std::string& y);

    /// In WGS 84, and without attributes.
    static Layer ofLines(const std::vector<std::vector<Coordinates>>& lines);

    /// One feature for each list of rows, with the first row's attributes and the union of the geometries.
    Layer merged(const std::vector<Rows>& groups) const;
    bool hasAreas() const;
};

/// A point or a valid multipolygon without a reference to its file; null for anything else.
std::shared_ptr<const OGRGeometry> cleanedGeometry(const OGRGeometry* raw, bool& repaired);
/// All coordinates could be longitudes and latitudes.
bool fitsDegrees(const std::vector<std::shared_ptr<const OGRGeometry>>& geometries);

/// From a coordinate system to metres on an equal-area plane that is centred on the data.
class Projection {
public:
    /// `crs` is WKT or a code such as EPSG:28992, and overrides the layer's own. Throws InputError when neither is
    /// known.
    static Projection around(const Layer& layer, const std::string& crs);
    static Projection around(double longitude, double latitude);

    /// The plane as a coordinate system.
    const std::string& plane() const { return plane_; }
    std::vector<Point> ofDegrees(Numbers longitudes, Numbers latitudes) const;
    /// The layer's geometries on the plane.
    Layer applied(const Layer& layer, const std::string& crs) const;

private:
    std::string plane_;
};

std::vector<Shape> shapesOf(const Layer& projected);

} // namespace wayfold
