#include "engine/spatial/layer.h"

#include "engine/core/error.h"
#include "engine/spatial/containers.h"
#include "engine/spatial/gdal_file.h"
#include "engine/table/table_builder.h"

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

/// A point or a multipolygon without a reference to its file; null for anything else.
Geometry cleaned(const OGRGeometry* raw, bool& repaired) {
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

Value cellOf(const OGRFeature& feature, int field) {
    if (!feature.IsFieldSetAndNotNull(field))
        return {};
    const OGRFieldType type = feature.GetFieldDefnRef(field)->GetType();
    const double number =
        type == OFTInteger || type == OFTInteger64 || type == OFTReal ? feature.GetFieldAsDouble(field) : missing;
    if (type == OFTReal || std::abs(number) < 1e14)
        return std::isfinite(number) ? Value(number) : Value();
    return std::string(trimmed(feature.GetFieldAsString(field)));
}

bool fitsDegrees(const std::vector<Geometry>& geometries) {
    return std::all_of(geometries.begin(), geometries.end(), [](const Geometry& geometry) {
        OGREnvelope box;
        if (geometry)
            geometry->getEnvelope(&box);
        return !geometry || (box.MinX >= -181 && box.MaxX <= 361 && box.MinY >= -90 && box.MaxY <= 90);
    });
}

} // namespace

bool isLayer(const Path& file) {
    const std::string name = folded(file.filename().string());
    const Strings endings = {".shp", ".gpkg", ".geojson", ".json", ".geojson.gz", ".json.gz"};
    return isZip(file) ? holdsShapefile(file)
                       : std::any_of(endings.begin(), endings.end(),
                                     [&](const std::string& ending) { return name.ends_with(ending); });
}

Layer Layer::read(const Path& path, const Progress& progress) {
    const GdalFile file(path, GdalFile::Content::Features);
    const std::string& name = file.source().name;
    std::vector<OGRLayer*> candidates;
    for (OGRLayer* candidate : file.dataset().GetLayers())
        if (candidate->GetGeomType() != wkbNone)
            candidates.push_back(candidate);
    if (candidates.empty())
        throw InputError(tr("%1 has no polygons or points.").arg(name));
    OGRLayer& source = *candidates.front();
    Layer layer;
    if (candidates.size() > 1)
        layer.health.push_back(
            {.severity = Severity::Warning,
             .message = tr("%1 has several layers. The first, “%2”, is used.").arg(name, source.GetName())});
    for (const std::string& part : file.absentParts())
        layer.health.push_back(
            {.severity = part == ".dbf" ? Severity::Warning : Severity::Note,
             .message = (part == ".dbf" ? tr("%1 has no .dbf file, so its zones are only numbered from 1.")
                                        : tr("%1 has no .shx file. Its index was rebuilt in memory."))
                            .arg(name)});
    Strings columns;
    for (int field = 0; field < source.GetLayerDefn()->GetFieldCount(); ++field)
        columns.emplace_back(source.GetLayerDefn()->GetFieldDefn(field)->GetNameRef());
    const int fields = static_cast<int>(columns.size());
    const std::string ownId = source.GetFIDColumn(); // A GeoPackage keeps its key apart from the fields.
    if (!ownId.empty() || columns.empty())
        columns.push_back(ownId.empty() ? "number" : ownId);
    TableBuilder table(columns);
    Rows repairedRows;
    Rows numbers;
    for (const auto& feature : source) {
        progress.check();
        numbers.push_back(static_cast<int>(numbers.size()) + 1);
        std::vector<Value> cells(columns.size(),
                                 ownId.empty() ? numbers.back() : static_cast<double>(feature->GetFID()));
        for (int field = 0; field < fields; ++field)
            cells[field] = cellOf(*feature, field);
        table.add(cells);
        bool repaired = false;
        layer.geometries.push_back(cleaned(feature->GetGeometryRef(), repaired));
        if (repaired)
            repairedRows.push_back(numbers.back() - 1);
    }
    layer.table = table.finish();
    layer.table.setOrigin(name, numbers);
    layer.sources.emplace_back(file.source()).rows = layer.table.rowCount();
    const Rows empty = rowsWhere(layer.table.rowCount(), [&](int row) { return !layer.geometries[row]; });
    if (std::ssize(empty) == layer.table.rowCount())
        throw InputError(tr("%1 has no polygons or points.").arg(name));
    if (!repairedRows.empty())
        layer.health.push_back(
            issueAbout(layer.table, repairedRows, Severity::Note, tr("Invalid polygons were repaired")));
    if (!empty.empty())
        layer.health.push_back(
            issueAbout(layer.table, empty, Severity::Warning, tr("Zones without a shape are not on the map")));
    // GDAL takes GeoJSON for degrees even where it holds metres.
    if (const OGRSpatialReference* crs = source.GetSpatialRef();
        crs && (crs->IsProjected() || (crs->IsGeographic() && fitsDegrees(layer.geometries)))) {
        char* text = nullptr;
        crs->exportToWkt(&text);
        layer.crs = text;
        CPLFree(text);
    }
    return layer;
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
            whole = cleaned(std::unique_ptr<OGRGeometry>(whole->Union(geometries[row].get())).get(), repaired);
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
