#include "engine/sources/layer_reader.h"

#include "engine/core/error.h"
#include "engine/sources/find_files.h"
#include "engine/sources/formats.h"
#include "engine/sources/zip_reader.h"
#include "engine/spatial/gdal_file.h"
#include "engine/spatial/layer_parts.h"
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

/// The position of `wanted`, or of the only layer.
int chooseLayer(const Strings& layers, const std::string& wanted, const std::string& file, Health& health) {
    if (layers.empty())
        throw InputError(tr("%1 has no polygons or points.").arg(file));
    if (layers.size() == 1 && (wanted.empty() || findName(layers, wanted) == 0))
        return 0;
    const int position = findName(layers, wanted);
    if (position < 0)
        throw InputError(
            (wanted.empty()
                 ? tr("%1 has the layers %2. Say which to use, with the key “layer”.").arg(file, quotedList(layers, 20))
                 : tr("%1 has no layer “%2”. It has %3.").arg(file, wanted, quotedList(layers, 20))),
            "data.layer", layers);
    Strings others = layers;
    others.erase(others.begin() + position);
    health.push_back({.message = tr("%1: the layer “%2” is read.").arg(file, layers[position]),
                      .remedies = remediesAmong(others, "data.layer")});
    return position;
}

OGRLayer& layerIn(const GdalFile& file, const std::string& wanted, Health& health) {
    std::vector<OGRLayer*> layers;
    Strings names;
    for (OGRLayer* layer : file.dataset().GetLayers()) {
        if (layer->GetGeomType() != wkbNone) {
            layers.push_back(layer);
            names.emplace_back(layer->GetName());
        }
    }
    const bool namesLayers = hasFormat(file.source().path, "geopackage");
    return *layers[chooseLayer(names, namesLayers ? wanted : "", file.source().name, health)];
}

/// The name for the ids that a GeoPackage or GeoJSON file keeps apart from the fields; empty when it has none.
std::string ownIdOf(const GdalFile& file, OGRLayer& source, const Strings& fields) {
    const std::string key = source.GetFIDColumn();
    const std::string name = key.empty() && file.mayHaveIds() ? "id" : key;
    return findName(fields, name) < 0 ? name : std::string();
}

Layer readUnpackedLayer(const Path& path, const std::string& wanted, const Progress& progress) {
    const GdalFile file(path, GdalFile::Content::Features);
    const std::string& name = file.source().name;
    Layer layer;
    OGRLayer& source = layerIn(file, wanted, layer.health);
    for (const std::string& part : file.absentParts())
        layer.health.push_back(
            {.severity = part == ".dbf" ? Severity::Warning : Severity::Note,
             .message = (part == ".dbf" ? tr("%1 has no .dbf file, so its zones are only numbered from 1.")
                                        : tr("%1 has no sound .shx file. Its index was rebuilt in memory."))
                            .arg(name)});
    Strings columns;
    for (int field = 0; field < source.GetLayerDefn()->GetFieldCount(); ++field)
        columns.emplace_back(source.GetLayerDefn()->GetFieldDefn(field)->GetNameRef());
    const int fields = static_cast<int>(columns.size());
    const std::string ownId = ownIdOf(file, source, columns);
    if (!ownId.empty() || columns.empty())
        columns.push_back(ownId.empty() ? "number" : ownId);
    TableBuilder table(columns);
    Rows repairedRows;
    Rows numbers;
    while (const std::unique_ptr<OGRFeature> feature = file.nextFeature(source)) {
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
    const Health heard = file.health();
    layer.health.insert(layer.health.end(), heard.begin(), heard.end());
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
LoadedTable readAttributes(const std::vector<Path>& files, const ReadOptions& options, const Progress& progress) {
    if (files.size() > 1)
        throw InputError(tr("A map cannot be put below other files. Choose it as the zone file."));
    return readLayer(files.front(), options.layer, progress);
}

FileFormat layerFormat(std::string id, Strings endings) {
    return {.id = std::move(id),
            .endings = std::move(endings),
            .content = FileFormat::Content::Layer,
            .read = readAttributes};
}

} // namespace

Layer readLayer(const Path& path, const Progress& progress) {
    return readLayer(path, {}, progress);
}

Layer readLayer(const Path& path, const std::string& name, const Progress& progress) {
    if (!hasFormat(path, "zip"))
        return readUnpackedLayer(path, name, progress);
    if (!holdsLayer(path))
        throw InputError(tr("%1 has no polygons or points.").arg(fileNameOf(path)));
    const UnpackedZip zip(path, progress);
    Strings names = distinctNames(zip.files());
    for (std::string& one : names)
        one = toPortableText(toPath(one).replace_extension());
    Health choice;
    const bool isAlone = names.size() == 1;
    const int position = chooseLayer(names, isAlone ? "" : name, fileNameOf(path), choice);
    Layer layer = readUnpackedLayer(zip.files()[position], isAlone ? name : "", progress);
    zip.claim(layer.sources);
    layer.health.insert(layer.health.begin(), choice.begin(), choice.end());
    return layer;
}

FileFormat shapefileFormat() {
    FileFormat format = layerFormat("shapefile", {".shp"});
    format.companionEndings = shapefileEndings();
    format.companionsOf = shapefileParts;
    return format;
}

FileFormat geoPackageFormat() {
    FileFormat format = layerFormat("geopackage", {".gpkg"});
    format.companionEndings = {".gpkg-wal", ".gpkg-shm"};
    format.companionsOf = editLogOf;
    return format;
}

FileFormat geoJsonFormat() {
    return layerFormat("geojson", {".geojson", ".json", ".geojson.gz", ".json.gz"});
}

} // namespace wayfold
