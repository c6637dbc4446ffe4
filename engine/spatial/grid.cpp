#include "engine/spatial/grid.h"

#include "engine/core/error.h"
#include "engine/spatial/vector_layer.h"
#include "engine/table/limits.h"

#include <cmath>
#include <numbers>
#include <ogr_geometry.h>
#include <set>

namespace wayfold {
namespace {

constexpr double hexagonRowStep = std::numbers::sqrt3 / 2;

struct PointsOnPlane {
    Projection projection;
    std::vector<Point> points;
};

/// Without the points that lie over five times as far from the middle as 99% of them do.
PointsOnPlane onTheirPlane(const Numbers& longitudes, const Numbers& latitudes) {
    const Rows known = rowsWhere(std::ssize(longitudes), [&](int i) {
        return std::abs(longitudes[i]) <= 180 && std::abs(latitudes[i]) <= 90 &&
               (longitudes[i] != 0 || latitudes[i] != 0);
    });
    if (known.empty())
        throw InputError(tr("A grid needs longitudes and latitudes in degrees."));
    // Rounded, so that a few more trips give the same cells.
    const auto middle = [&](const Numbers& degrees) { return std::round(10 * median(pick(degrees, known))) / 10; };
    PointsOnPlane plane{Projection::around(middle(longitudes), middle(latitudes))};
    plane.points = plane.projection.ofDegrees(pick(longitudes, known), pick(latitudes, known));
    const auto distanceOf = [](Point point) { return std::hypot(point.x, point.y); };
    const double furthest = 5 * quantileOfSorted(sorted(withoutMissing(transformed(plane.points, distanceOf))), 0.99);
    std::erase_if(plane.points, [&](Point point) { return !(distanceOf(point) <= furthest); });
    return plane;
}

std::set<Grid::Place> placesOf(const std::vector<Point>& points, const Grid& grid) {
    std::set<Grid::Place> places;
    for (const Point point : points)
        places.insert(grid.placeOf(point));
    return places;
}

/// Corners are whole steps of a lattice, so that neighbours have exactly the same ones.
std::shared_ptr<const OGRGeometry> outlineOf(Grid::Place place, const Grid& grid) {
    const bool isSquare = grid.shape == Grid::Cell::Square;
    const double stepEast = grid.metres / 2;
    const double stepNorth = isSquare ? grid.metres / 2 : grid.metres * hexagonRowStep / 3;
    const int east = 2 * place.first + (isSquare ? 0 : place.second & 1);
    const int north = (isSquare ? 2 : 3) * place.second;
    using Corners = std::vector<std::pair<int, int>>;
    const Corners square = {{1, 1}, {-1, 1}, {-1, -1}, {1, -1}};
    const Corners hexagon = {{1, 1}, {0, 2}, {-1, 1}, {-1, -1}, {0, -2}, {1, -1}};
    OGRLinearRing ring;
    for (const auto& [x, y] : isSquare ? square : hexagon)
        ring.addPoint((east + x) * stepEast, (north + y) * stepNorth);
    ring.closeRings();
    OGRPolygon polygon;
    polygon.addRing(&ring);
    const auto outline = std::make_shared<OGRMultiPolygon>();
    outline->addGeometry(&polygon);
    return outline;
}

} // namespace

void Grid::describe(Binder& binder) {
    binder.add("shape", shape, tr("Shape"), tr("Of the cells."),
               {{"none", tr("No grid")}, {"hexagon", tr("Hexagons")}, {"square", tr("Square cells")}});
    binder.add("metres", metres, tr("Size, in metres"), tr("From the centre of a cell to that of its neighbour."))
        .range(10, 500'000);
}

Parameter& describeGrid(Binder& binder, Grid& grid, const std::string& help) {
    return binder.addTable("grid", grid, tr("Grid"), help).as(ParameterType::Grid);
}

Grid::Place Grid::placeOf(Point point) const {
    const auto nearest = [](double value) { return static_cast<int>(std::floor(value + 0.5)); };
    if (shape == Cell::Square)
        return {nearest(point.x / metres), nearest(point.y / metres)};
    // A hexagon holds the points that are nearest to its centre, which is in the row below or in that above.
    const auto below = static_cast<int>(std::floor(point.y / (hexagonRowStep * metres)));
    const auto inRow = [&](int row) { return Place(nearest(point.x / metres - 0.5 * (row & 1)), row); };
    const auto distanceTo = [&](Place place) {
        return std::hypot(point.x / metres - place.first - 0.5 * (place.second & 1),
                          point.y / metres - hexagonRowStep * place.second);
    };
    return distanceTo(inRow(below)) <= distanceTo(inRow(below + 1)) ? inRow(below) : inRow(below + 1);
}

std::string Grid::nameOf(Place place) {
    return (place.first < 0 ? "W" : "E") + std::to_string(std::abs(place.first)) + (place.second < 0 ? " S" : " N") +
           std::to_string(std::abs(place.second));
}

Layer gridOver(const Numbers& longitudes, const Numbers& latitudes, const Grid& grid) {
    const PointsOnPlane plane = onTheirPlane(longitudes, latitudes);
    const std::set<Grid::Place> places = placesOf(plane.points, grid);
    if (places.size() > limits::columns)
        throw InputError(tr("Cells of %1 m give %2 zones, and at most %3 are allowed. Choose larger cells.")
                             .arg(grid.metres, places.size(), limits::columns));
    Layer layer;
    layer.crs = plane.projection.plane();
    Strings names;
    for (const Grid::Place& place : places) {
        names.push_back(Grid::nameOf(place));
        layer.geometries.push_back(outlineOf(place, grid));
    }
    layer.table = Table({Column::ofTexts("cell", names)});
    return layer;
}

Grid gridOfAtMost(int cells, const Numbers& longitudes, const Numbers& latitudes) {
    const std::vector<Point> points = onTheirPlane(longitudes, latitudes).points;
    Grid grid{Grid::Cell::Hexagon};
    for (const double metres : {250, 500, 1'000, 2'000, 5'000, 10'000, 20'000, 50'000, 100'000}) {
        grid.metres = metres;
        if (std::ssize(placesOf(points, grid)) <= cells)
            break;
    }
    return grid;
}

} // namespace wayfold
