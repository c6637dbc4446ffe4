#include "engine/spatial/backdrop.h"

#include "engine/core/error.h"
#include "engine/spatial/gdal_file.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <gdal_priv.h>
#include <gdal_utils.h>
#include <ogrsf_frmts.h>

namespace wayfold {
namespace {

[[noreturn]] void refuseUnplaced(const GdalFile& source) {
    throw InputError(tr("%1 does not say where on the Earth it lies. Save it with its coordinate system.")
                         .arg(source.source().name));
}

/// GDAL gives bands to an MBTiles file of lines too, and they are blank.
bool holdsPicture(GDALDataset& dataset) {
    const char* format = dataset.GetMetadataItem("format");
    return dataset.GetRasterCount() > 0 && !(format && folded(format) == "pbf");
}

/// With the opacity as its last band.
GDALDatasetUniquePtr warped(const GdalFile& source, const std::string& plane, const Backdrop& target) {
    GDALDataset& picture = source.dataset();
    if (std::array<double, 6> placing{}; !picture.GetSpatialRef() || picture.GetGeoTransform(placing.data()) != CE_None)
        refuseUnplaced(source);
    const bool hasPalette = picture.GetRasterBand(1)->GetColorTable() != nullptr;
    const Bounds& area = target.area;
    CPLStringList arguments;
    for (const std::string& word :
         Strings{"-of", "MEM", "-t_srs", plane, "-dstalpha", "-r", hasPalette ? "near" : "bilinear", "-ts",
                 std::to_string(target.width), std::to_string(target.height), "-te", exactNumber(area.left),
                 exactNumber(area.bottom), exactNumber(area.right), exactNumber(area.top)})
        arguments.AddString(word.c_str());
    const std::unique_ptr<GDALWarpAppOptions, decltype(&GDALWarpAppOptionsFree)> options(
        GDALWarpAppOptionsNew(arguments.List(), nullptr), GDALWarpAppOptionsFree);
    GDALDatasetH handle = GDALDataset::ToHandle(&picture);
    GDALDatasetUniquePtr made(GDALDataset::FromHandle(GDALWarp("", nullptr, 1, &handle, options.get(), nullptr)));
    if (!made)
        throw InputError(tr("%1 is cut short or damaged. Copy it again.").arg(source.source().name));
    return made;
}

std::vector<float> bandOf(GDALDataset& picture, int number) {
    const int width = picture.GetRasterXSize();
    const int height = picture.GetRasterYSize();
    std::vector<float> values(static_cast<std::size_t>(width) * height);
    if (picture.GetRasterBand(number)->RasterIO(GF_Read, 0, 0, width, height, values.data(), width, height, GDT_Float32,
                                                0, 0) != CE_None)
        throw std::bad_alloc(); // It is in memory.
    return values;
}

/// From 0 to 255 between the 2nd and the 98th percentile, for heights and other values that are no colours.
void stretch(std::vector<float>& values, const std::vector<float>& opacities) {
    constexpr std::size_t stride = 7;
    Numbers seen;
    for (std::size_t i = 0; i < values.size(); i += stride)
        if (opacities[i] > 0 && std::isfinite(values[i]))
            seen.push_back(values[i]);
    seen = sorted(seen);
    const double low = seen.empty() ? 0 : quantileOfSorted(seen, 0.02);
    const double range = seen.empty() ? 0 : quantileOfSorted(seen, 0.98) - low;
    for (float& value : values)
        value = range > 0 && std::isfinite(value)
                    ? static_cast<float>(std::clamp(255 * (value - low) / range, 0.0, 255.0))
                    : 128;
}

void readPicture(const GdalFile& source, const std::string& plane, Backdrop& backdrop) {
    constexpr double longestSide = 2400;
    const Bounds& area = backdrop.area;
    const double pixel = std::max(area.right - area.left, area.top - area.bottom) / longestSide;
    backdrop.width = static_cast<int>(std::lround((area.right - area.left) / pixel));
    backdrop.height = static_cast<int>(std::lround((area.top - area.bottom) / pixel));
    const GDALDatasetUniquePtr picture = warped(source, plane, backdrop);
    const int bands = picture->GetRasterCount();
    GDALRasterBand& first = *source.dataset().GetRasterBand(1);
    const GDALColorTable* palette = first.GetColorTable();

    const std::vector<float> opacities = bandOf(*picture, bands);
    backdrop.pixels.assign(4 * opacities.size(), 0);
    for (int colour = 0; colour < 3; ++colour) {
        std::vector<float> values = bandOf(*picture, bands > 3 ? colour + 1 : 1);
        if (!palette && first.GetRasterDataType() != GDT_Byte)
            stretch(values, opacities);
        for (std::size_t i = 0; i < values.size(); ++i) {
            const GDALColorEntry* entry = palette ? palette->GetColorEntry(static_cast<int>(values[i])) : nullptr;
            const int level = entry ? std::array{entry->c1, entry->c2, entry->c3}[colour] : static_cast<int>(values[i]);
            backdrop.pixels[4 * i + colour] = static_cast<char>(level);
            backdrop.pixels[4 * i + 3] = static_cast<char>(static_cast<int>(std::min(opacities[i], 255.0F)));
        }
    }
}

/// Areas give their outlines.
void collectLines(const OGRGeometry& geometry, std::vector<Shape>& lines) {
    const OGRwkbGeometryType type = wkbFlatten(geometry.getGeometryType());
    if (geometry.IsEmpty())
        return;
    if (type == wkbPoint) {
        lines.push_back({.centre = {geometry.toPoint()->getX(), geometry.toPoint()->getY()}});
    } else if (type == wkbLineString) {
        Ring line;
        for (const OGRPoint& point : *geometry.toLineString())
            line.push_back({point.getX(), point.getY()});
        lines.push_back({{line}, line.front()});
    } else if (type == wkbPolygon) {
        for (const OGRLinearRing* ring : *geometry.toPolygon())
            collectLines(*ring, lines);
    } else if (OGR_GT_IsSubClassOf(type, wkbGeometryCollection)) {
        for (const OGRGeometry* part : *geometry.toGeometryCollection())
            collectLines(*part, lines);
    }
}

void readLines(const GdalFile& source, const std::string& plane, const Progress& progress, Backdrop& backdrop) {
    constexpr std::size_t mostLines = 200'000;
    const Bounds& area = backdrop.area;
    OGRSpatialReference target;
    target.SetFromUserInput(plane.c_str(), OGRSpatialReference::SET_FROM_USER_INPUT_LIMITATIONS_get());
    for (OGRLayer* layer : source.dataset().GetLayers()) {
        if (layer->GetGeomType() == wkbNone)
            continue;
        const std::unique_ptr<OGRCoordinateTransformation> toPlane(
            layer->GetSpatialRef() ? OGRCreateCoordinateTransformation(layer->GetSpatialRef(), &target) : nullptr);
        if (!toPlane)
            refuseUnplaced(source);
        while (const std::unique_ptr<OGRFeature> feature = source.nextFeature(*layer)) {
            progress.check();
            const OGRGeometry* raw = feature->GetGeometryRef();
            const std::unique_ptr<OGRGeometry> geometry(raw ? raw->getLinearGeometry() : nullptr);
            if (!geometry || geometry->transform(toPlane.get()) != OGRERR_NONE)
                continue;
            OGREnvelope box;
            geometry->getEnvelope(&box);
            if (box.MaxX >= area.left && box.MinX <= area.right && box.MaxY >= area.bottom && box.MinY <= area.top)
                collectLines(*geometry, backdrop.lines);
            if (backdrop.lines.size() > mostLines)
                throw InputError(
                    tr("%1 has more than %2 lines in the area of the map. Use a simpler layer, or a picture of it.")
                        .arg(source.source().name, mostLines));
        }
    }
}

} // namespace

Backdrop Backdrop::read(const Path& file, const std::string& plane, const Bounds& wanted, const Progress& progress) {
    const GdalFile source(file, GdalFile::Content::Backdrop);
    const double margin = std::max(0.4 * std::max(wanted.right - wanted.left, wanted.top - wanted.bottom), 500.0);
    Backdrop backdrop{
        .area = {wanted.left - margin, wanted.bottom - margin, wanted.right + margin, wanted.top + margin}};
    progress.check();
    if (holdsPicture(source.dataset()))
        readPicture(source, plane, backdrop);
    else
        readLines(source, plane, progress, backdrop);

    bool isSeen = !backdrop.lines.empty();
    for (std::size_t opacity = 3; opacity < backdrop.pixels.size(); opacity += 4)
        isSeen = isSeen || backdrop.pixels[opacity] != 0;
    if (!isSeen)
        throw InputError(tr("%1 shows nothing of the area of the map.").arg(source.source().name));
    return backdrop;
}

} // namespace wayfold
