#include "engine/sources/layer_reader.h"

#include "engine/core/error.h"
#include "engine/sources/formats.h"
#include "engine/sources/zip_reader.h"
#include "engine/spatial/gdal_file.h"
#include "engine/table/table_builder.h"

#include <ogrsf_frmts.h>

namespace wayfold {
namespace {

Value attributeOf(const OGRFeature& feature, int field) {
    if (!feature.IsFieldSetAndNotNull(field))
        return {};
    const OGRFieldType type = feature.GetFieldDefnRef(field)->GetType();
    const double number =
        type == OFTInteger || type == OFTInteger64 || type == OFTReal ? feature.GetFieldAsDouble(field) : missing;
    if (type == OFTReal || std::abs(number) < 1e14)
        return std::isfinite(number) ? Value(number) : Value();
    return std::string(trimmed(feature.GetFieldAsString(field)));
}

Layer readUnpackedLayer(const Path& path, const Progress& progress) {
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
            cells[field] = attributeOf(*feature, field);
        table.add(cells);
        bool repaired = false;
        layer.geometries.push_back(cleanedGeometry(feature->GetGeometryRef(), repaired));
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

/// As data, a layer is the table of its attributes.
LoadedTable readAttributes(const std::vector<Path>& files, const Progress& progress) {
    if (files.size() > 1)
        throw InputError(tr("A map cannot be put below other files. Choose it as the zone file."));
    return readLayer(files.front(), progress);
}

FileFormat layerFormat(std::string id, Strings endings) {
    return {.id = std::move(id),
            .endings = std::move(endings),
            .content = FileFormat::Content::Layer,
            .read = readAttributes};
}

} // namespace

Layer readLayer(const Path& path, const Progress& progress) {
    if (!hasFormat(path, "zip"))
        return readUnpackedLayer(path, progress);
    const std::string name = path.filename().string();
    if (!holdsLayer(path))
        throw InputError(tr("%1 has no polygons or points.").arg(name));
    const UnpackedZip zip(path, progress);
    Layer layer = readUnpackedLayer(zip.files().front(), progress);
    zip.claim(layer.sources);
    if (zip.files().size() > 1)
        layer.health.push_back({.severity = Severity::Warning,
                                .message = tr("%1 has several layers. The first, “%2”, is used.")
                                               .arg(name, zip.files().front().filename().string())});
    return layer;
}

FileFormat shapefileFormat() {
    FileFormat format = layerFormat("shapefile", {".shp"});
    format.companionEndings = shapefileEndings();
    format.companionsOf = shapefileParts;
    return format;
}

FileFormat geoPackageFormat() {
    return layerFormat("geopackage", {".gpkg"});
}

FileFormat geoJsonFormat() {
    return layerFormat("geojson", {".geojson", ".json", ".geojson.gz", ".json.gz"});
}

} // namespace wayfold
