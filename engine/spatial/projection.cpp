#include "engine/core/error.h"
#include "engine/spatial/gdal_file.h"
#include "engine/spatial/georeference.h"
#include "engine/spatial/vector_layer.h"

#include <ogr_geometry.h>
#include <ogr_spatialref.h>

namespace wayfold {
namespace {

const std::string degrees = "EPSG:4326";

OGRSpatialReference systemOf(const std::string& text) {
    prepareGdal();
    OGRSpatialReference system;
    if (system.SetFromUserInput(text.c_str(), OGRSpatialReference::SET_FROM_USER_INPUT_LIMITATIONS_get()) !=
        OGRERR_NONE)
        throw InputError(tr("“%1” is not a known coordinate system. Give a code such as EPSG:28992.").arg(text));
    system.SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
    return system;
}

std::unique_ptr<OGRCoordinateTransformation> transformation(const std::string& from, const std::string& to) {
    if (from.empty())
        throw InputError(
            tr("The map file does not say which coordinate system it is in. Give its code, such as EPSG:4326 for "
               "degrees or EPSG:28992 for the Dutch grid."));
    const OGRSpatialReference source = systemOf(from);
    const OGRSpatialReference target = systemOf(to);
    std::unique_ptr<OGRCoordinateTransformation> made(OGRCreateCoordinateTransformation(&source, &target));
    if (!made)
        throw InputError(tr("Coordinates in this system cannot be placed on the Earth. Give another code."));
    return made;
}

[[noreturn]] void refuseCoordinates() {
    throw InputError(tr("The coordinates do not fit their coordinate system. Give the right code."));
}

} // namespace

Projection Projection::around(const Layer& layer, const std::string& crs) {
    OGREnvelope whole;
    for (const auto& geometry : layer.geometries) {
        OGREnvelope box;
        if (geometry) {
            geometry->getEnvelope(&box);
            whole.Merge(box);
        }
    }
    double x = (whole.MinX + whole.MaxX) / 2;
    double y = (whole.MinY + whole.MaxY) / 2;
    if (!transformation(crs.empty() ? layer.crs : crs, degrees)->Transform(1, &x, &y) || !(std::abs(y) <= 90))
        refuseCoordinates();
    return around(x, y);
}

Projection Projection::around(double longitude, double latitude) {
    Projection projection;
    projection.plane_ =
        "+proj=laea +datum=WGS84 +units=m +lon_0=" + exactNumber(longitude) + " +lat_0=" + exactNumber(latitude);
    return projection;
}

std::vector<Point> Projection::ofDegrees(Numbers longitudes, Numbers latitudes) const {
    std::vector<int> succeeded(longitudes.size());
    transformation(degrees, plane_)
        ->Transform(static_cast<int>(longitudes.size()), longitudes.data(), latitudes.data(), nullptr,
                    succeeded.data());
    std::vector<Point> points(longitudes.size());
    for (std::size_t i = 0; i < points.size(); ++i)
        if (succeeded[i] != 0 && std::isfinite(longitudes[i] + latitudes[i]))
            points[i] = {longitudes[i], latitudes[i]};
    return points;
}

Layer Projection::applied(const Layer& layer, const std::string& crs) const {
    const auto toPlane = transformation(crs.empty() ? layer.crs : crs, plane_);
    Layer projected = layer;
    projected.crs = plane_;
    for (auto& geometry : projected.geometries) {
        if (!geometry)
            continue;
        std::unique_ptr<OGRGeometry> moved(geometry->clone());
        if (moved->transform(toPlane.get()) != OGRERR_NONE)
            refuseCoordinates();
        moved->assignSpatialReference(nullptr);
        geometry = std::move(moved);
    }
    return projected;
}

Georeference::Georeference(const std::string& plane)
    : toDegrees_(transformation(plane, degrees)), toPlane_(transformation(degrees, plane)) {}

Coordinates Georeference::degreesOf(Point point) const {
    return toDegrees_->Transform(1, &point.x, &point.y) ? Coordinates{point.y, point.x} : Coordinates();
}

Point Georeference::pointOf(Coordinates place) const {
    return toPlane_->Transform(1, &place.longitude, &place.latitude) ? Point{place.longitude, place.latitude} : Point();
}

} // namespace wayfold
