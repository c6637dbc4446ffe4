#include "engine/spatial/straight_distances.h"

#include "engine/spatial/zone_system.h"

#include <cmath>
#include <numbers>
#include <ogr_geometry.h>

namespace wayfold {

StraightDistances::StraightDistances(const ZoneSystem& zones)
    : centroids_(zones.size()), within_(zones.size(), missing) {
    if (!zones.projection)
        return;
    const Layer plane = zones.projection->applied(*zones.source, zones.source->crs);
    for (int zone = 0; zone < zones.size(); ++zone) {
        const OGRGeometry* geometry = plane.geometries[zone].get();
        if (OGRPoint centroid; geometry && geometry->Centroid(&centroid) == OGRERR_NONE)
            centroids_[zone] = {centroid.getX() / 1000, centroid.getY() / 1000};
        if (geometry && geometry->getDimension() == 2)
            within_[zone] = 2.0 / 3 * std::sqrt(geometry->toMultiPolygon()->get_Area() / std::numbers::pi) / 1000;
    }
    if (plane.hasAreas())
        return;
    for (int zone = 0; const Rows& nearest : nearestPoints(centroids_, 1)) {
        within_[zone] = nearest.empty() ? missing : between(zone, nearest.front()) / 2;
        ++zone;
    }
}

double StraightDistances::between(int from, int to) const {
    if (from < 0 || to < 0)
        return missing;
    const double east = centroids_[from].x - centroids_[to].x;
    const double north = centroids_[from].y - centroids_[to].y;
    return from == to ? within_[from] : std::sqrt(east * east + north * north);
}

} // namespace wayfold
