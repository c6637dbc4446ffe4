#include "engine/spatial/geo_package.h"

#include "engine/spatial/gdal_file.h"
#include "engine/spatial/vector_layer.h"

#include <gdal_priv.h>
#include <ogrsf_frmts.h>

#include <algorithm>
#include <atomic>
#include <cmath>

namespace wayfold {
namespace {

void requireWritten(bool succeeded) {
    if (!succeeded)
        throw std::runtime_error(tr("The GeoPackage could not be written: %1").arg(std::string(CPLGetLastErrorMsg())));
}

OGRwkbGeometryType geometryTypeOf(const Layer& layer) {
    const auto isLine = [](const auto& geometry) { return geometry && geometry->getDimension() == 1; };
    if (layer.hasAreas())
        return wkbMultiPolygon;
    return std::ranges::any_of(layer.geometries, isLine) ? wkbLineString : wkbMultiPoint;
}

void addFeatures(OGRLayer& target, const Layer& layer, const Table& fields) {
    Strings taken = {"fid", "geom"}; // The format's own columns. Names ignore letter case.
    for (const Column& column : fields.columns()) {
        std::string name = column.name();
        while (findName(taken, name) >= 0)
            name += "_2";
        OGRFieldDefn field(taken.emplace_back(name).c_str(), column.isNumber() ? OFTReal : OFTString);
        requireWritten(target.CreateField(&field) == OGRERR_NONE);
    }
    for (int row = 0; row < fields.rowCount(); ++row) {
        OGRFeature feature(target.GetLayerDefn());
        for (int i = 0; i < std::ssize(fields.columns()); ++i) {
            if (const Column& column = fields.columns()[i]; !column.isNumber())
                feature.SetField(i, column.text(row).c_str());
            else if (!std::isnan(column.numbers()[row]))
                feature.SetField(i, column.numbers()[row]);
        }
        if (const auto& geometry = layer.geometries[row])
            feature.SetGeometryDirectly(OGRGeometryFactory::forceTo(geometry->clone(), target.GetGeomType()));
        requireWritten(target.CreateFeature(&feature) == OGRERR_NONE);
    }
}

} // namespace

Strings geometriesAsWkb(const Layer& layer) {
    Strings all;
    for (const auto& geometry : layer.geometries) {
        std::string& bytes = all.emplace_back(geometry ? geometry->WkbSize() : 0, '\0');
        if (geometry)
            geometry->exportToWkb(wkbNDR, reinterpret_cast<unsigned char*>(bytes.data()));
    }
    return all;
}

void setGeometries(Layer& layer, const Strings& wkb) {
    prepareGdal();
    layer.geometries.clear();
    for (const std::string& bytes : wkb) {
        OGRGeometry* geometry = nullptr;
        OGRGeometryFactory::createFromWkb(bytes.data(), nullptr, &geometry, bytes.size());
        layer.geometries.emplace_back(geometry);
    }
}

std::string toGeoPackage(const std::string& name, const Layer& layer, const Table& fields) {
    static std::atomic<int> written = 0;
    prepareGdal();
    const std::string file = "/vsimem/wayfold-export" + std::to_string(++written) + ".gpkg";
    OGRSpatialReference system;
    system.SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
    requireWritten(system.SetFromUserInput(layer.crs.c_str(),
                                           OGRSpatialReference::SET_FROM_USER_INPUT_LIMITATIONS_get()) == OGRERR_NONE);
    GDALDatasetUniquePtr dataset(
        GetGDALDriverManager()->GetDriverByName("GPKG")->Create(file.c_str(), 0, 0, 0, GDT_Unknown, nullptr));
    requireWritten(dataset != nullptr);
    OGRLayer* target = dataset->CreateLayer(name.c_str(), &system, geometryTypeOf(layer));
    requireWritten(target != nullptr);
    dataset->StartTransaction();
    addFeatures(*target, layer, fields);
    requireWritten(dataset->CommitTransaction() == OGRERR_NONE);
    dataset.reset();
    vsi_l_offset size = 0;
    const GByte* buffer = VSIGetMemFileBuffer(file.c_str(), &size, FALSE);
    std::string bytes(buffer, buffer + size);
    VSIUnlink(file.c_str());
    return bytes;
}

} // namespace wayfold
