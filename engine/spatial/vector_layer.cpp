#include "engine/spatial/vector_layer.h"

#include "engine/spatial/gdal_file.h"

#include <ogrsf_frmts.h>

namespace wayfold {
namespace {

using Geometry = std::shared_ptr<const OGRGeometry>;

void collectPolygons(const OGRGeometry& geometry, OGRMultiPolygon& polygons) {
    const OGRwkbGeometryType type = wkbFlatten(geometry.getGeometryType());
    if (type == wkbPolygon && !geometry.IsEmpty())
        polygons.addGeometry(&geometry);
    else if (OGR_GT_IsSubClassOf(type, wkbGeometryCollection))
        for (const OGRGeometry* part : *geometry.toGeometryCollection())
            collectPolygons(*part, polygons);
}

} // namespace

Geometry cleanedGeometry(const OGRGeometry* raw, bool& repaired) {
    if (!raw || raw->IsEmpty())
        return nullptr;
    if (raw->getDimension() == 0) {
        const auto point = std::make_shared<OGRPoint>();
        raw->Centroid(point.get());
        point->assignSpatialReference(nullptr);
        return point;
    }
    std::unique_ptr<OGRGeometry> linear(raw->getLinearGeometry());
    linear->flattenTo2D();
    linear->closeRings();
    repaired = !linear->IsValid();
    if (repaired)
        linear.reset(linear->MakeValid());
    const auto polygons = std::make_shared<OGRMultiPolygon>();
    if (linear)
        collectPolygons(*linear, *polygons);
    polygons->assignSpatialReference(nullptr);
    return polygons->IsEmpty() ? nullptr : polygons;
}

bool fitsDegrees(const std::vector<Geometry>& geometries) {
    return std::all_of(geometries.begin(), geometries.end(), [](const Geometry& geometry) {
        OGREnvelope box;
        if (geometry)
            geometry->getEnvelope(&box);
        return !geometry || (box.MinX >= -181 && box.MaxX <= 361 && box.MinY >= -90 && box.MaxY <= 90);
    });
}

Layer Layer::ofPoints(const Table& table, const std::string& x, const std::string& y) {
    prepareGdal();
    Layer layer;
    layer.table = table;
    const Numbers east = table.numbers(x);
    const Numbers north = table.numbers(y);
    for (std::size_t row = 0; row < east.size(); ++row)
        layer.geometries.push_back(
            std::isfinite(east[row] + north[row]) ? std::make_shared<OGRPoint>(east[row], north[row]) : nullptr);
    if (fitsDegrees(layer.geometries))
        layer.crs = "EPSG:4326";
    return layer;
}

Layer Layer::ofLines(const std::vector<std::vector<Coordinates>>& lines) {
    prepareGdal();
    Layer layer;
    layer.crs = "EPSG:4326";
    for (const std::vector<Coordinates>& points : lines) {
        const auto line = std::make_shared<OGRLineString>();
        for (const Coordinates& point : points)
            line->addPoint(point.longitude, point.latitude);
        layer.geometries.push_back(line);
    }
    return layer;
}

Layer Layer::merged(const std::vector<Rows>& groups) const {
    Layer result;
    result.crs = crs;
    Rows firsts;
    for (const Rows& rows : groups) {
        firsts.push_back(rows.front());
        Geometry whole;
        for (const int row : rows) {
            if (!whole || !geometries[row] || whole->getDimension() == 0) {
                whole = whole ? whole : geometries[row];
                continue;
            }
            bool repaired = false;
            whole = cleanedGeometry(std::unique_ptr<OGRGeometry>(whole->Union(geometries[row].get())).get(), repaired);
        }
        result.geometries.push_back(whole);
    }
    result.table = table.select(firsts);
    return result;
}

bool Layer::hasAreas() const {
    return std::any_of(geometries.begin(), geometries.end(),
                       [](const Geometry& g) { return g && g->getDimension() == 2; });
}

std::vector<Shape> shapesOf(const Layer& projected) {
    std::vector<Shape> shapes;
    for (const Geometry& geometry : projected.geometries) {
        Shape& shape = shapes.emplace_back();
        if (!geometry)
            continue;
        if (geometry->getDimension() == 0) {
            shape.centre = {geometry->toPoint()->getX(), geometry->toPoint()->getY()};
            continue;
        }
        for (const OGRPolygon* polygon : *geometry->toMultiPolygon()) {
            for (const OGRLinearRing* ring : *polygon) {
                Ring& points = shape.rings.emplace_back();
                for (int i = 0; i < ring->getNumPoints(); ++i)
                    points.push_back({ring->getX(i), ring->getY(i)});
            }
        }
        OGRPoint centroid;
        geometry->Centroid(&centroid);
        shape.centre = {centroid.getX(), centroid.getY()};
        if (shape.contains(shape.centre))
            continue;
        const std::unique_ptr<OGRGeometry> inner(OGRGeometry::FromHandle(
            OGR_G_PointOnSurface(OGRGeometry::ToHandle(const_cast<OGRGeometry*>(geometry.get())))));
        if (inner && !inner->IsEmpty())
            shape.centre = {inner->toPoint()->getX(), inner->toPoint()->getY()};
    }
    return shapes;
}

} // namespace wayfold
