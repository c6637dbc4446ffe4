#include "engine/spatial/gdal_file.h"

#include "engine/core/error.h"
#include "engine/core/hash.h"
#include "engine/spatial/layer_parts.h"
#include "engine/table/decoding.h"

#include <cpl_http.h>
#include <gdal_frmts.h>
#include <gdal_priv.h>
#include <ogrsf_frmts.h>

#include <array>
#include <atomic>
#include <mutex>

namespace wayfold {
namespace {

CPLHTTPResult* refuseNetwork(const char* /*url*/, CSLConstList /*options*/, GDALProgressFunc /*progress*/,
                             void* /*data*/, CPLHTTPFetchWriteFunc /*write*/, void* /*writeData*/, void* /*user*/) {
    auto* result = static_cast<CPLHTTPResult*>(CPLCalloc(1, sizeof(CPLHTTPResult)));
    result->nStatus = 1;
    result->pszErrBuf = CPLStrdup("Wayfold opens no network address");
    return result;
}

void putInMemory(const std::string& name, const std::string& bytes) {
    VSILFILE* file = VSIFOpenL(name.c_str(), "wb");
    VSIFWriteL(bytes.data(), 1, bytes.size(), file);
    VSIFCloseL(file);
}

/// GDAL recognises XML in UTF-8 alone.
std::string xmlInUtf8(std::string bytes) {
    std::string text = decodeText(std::move(bytes), {}, Progress()).text;
    if (const std::size_t end = text.find("?>"); trimmed(text).starts_with("<?xml") && end != std::string::npos)
        text.replace(0, end, R"(<?xml version="1.0" encoding="UTF-8")");
    return text;
}

} // namespace

void prepareGdal() {
    static std::once_flag prepared;
    std::call_once(prepared, [] {
        CPLSetErrorHandler(CPLQuietErrorHandler);
        CPLHTTPSetFetchCallback(refuseNetwork, nullptr);
        OSRSetPROJEnableNetwork(FALSE);
        CPLSetConfigOption("OGR_GEOJSON_MAX_OBJ_SIZE", "0");
        CPLSetConfigOption("GDAL_PAM_ENABLED", "NO");
        RegisterOGRShape();
        RegisterOGRGeoJSON();
        RegisterOGRGeoPackage();
        RegisterOGRGPX();
        RegisterOGRXLSX();
        RegisterOGRODS();
        GDALRegister_HDF5();
        // For backdrops, and the tiles inside them.
        GDALRegister_GTiff();
        GDALRegister_MBTiles();
        GDALRegister_PNG();
        GDALRegister_JPEG();
        GDALRegister_WEBP();
        GDALRegister_MEM();
        RegisterOGRSQLite();
        RegisterOGRMVT();
    });
}

Strings shapefileEndings() {
    return {".shx", ".dbf", ".prj", ".cpg"};
}

std::vector<Path> shapefileParts(const Path& path) {
    std::vector<Path> parts;
    for (const std::string& part : shapefileEndings()) {
        const Path lower = Path(path).replace_extension(toPath(part));
        const Path found =
            std::filesystem::exists(lower) ? lower : Path(path).replace_extension(toPath(CPLString(part).toupper()));
        if (folded(toText(path.extension())) == ".shp" && std::filesystem::exists(found))
            parts.push_back(found);
    }
    return parts;
}

GdalFile::GdalFile(const Path& path, Content content) {
    static std::atomic<int> opened = 0;
    prepareGdal();
    std::string bytes = readFile(path);
    source_ = {.name = fileNameOf(path), .hash = contentHash(bytes), .path = path};
    std::string suffix = folded(toText(path.extension()));
    if (content == Content::Tracks) {
        bytes = xmlInUtf8(std::move(bytes));
    } else if (suffix == ".gz" || suffix.ends_with("json")) {
        bytes = decodeText(std::move(bytes), {}, Progress()).text;
        suffix = ".geojson";
    }
    if (suffix == ".gpkg")
        bytes = withLoggedEdits(std::move(bytes), path, health_);
    mayHaveIds_ = suffix == ".geojson" && bytes.find("\"id\"") != std::string::npos;
    LayerParts parts;
    parts[suffix] = std::move(bytes);
    if (suffix == ".shp") {
        for (const Path& part : shapefileParts(path))
            parts[folded(toText(part.extension()))] = readFile(part);
        mendShapefile(parts, source_.name, health_);
        absentParts_ = {".shx", ".dbf"};
        std::erase_if(absentParts_, [&](const std::string& ending) { return parts.contains(ending); });
    }
    folder_ = "/vsimem/wayfold" + std::to_string(++opened);
    for (const auto& [ending, partBytes] : parts)
        putInMemory(folder_ + "/data" + ending, partBytes);

    // In the order of Content.
    const std::array<std::pair<std::array<const char*, 6>, Phrase>, 5> kinds = {
        {{{"ESRI Shapefile", "GeoJSON", "GPKG"},
          tr("%1 is damaged, or is not a Shapefile, GeoPackage or GeoJSON file.")},
         {{"HDF5"}, tr("%1 is damaged, or is not an OMX file.")},
         {{"GPX"}, tr("%1 is damaged, or is not a GPX file.")},
         {{"XLSX", "ODS"}, tr("%1 is damaged, protected by a password, or not a workbook.")},
         {{"GTiff", "MBTiles", "ESRI Shapefile", "GeoJSON", "GPKG"},
          tr("%1 is damaged, or is not a GeoTIFF, MBTiles, Shapefile, GeoPackage or GeoJSON file.")}}};
    const auto& [drivers, refusal] = kinds.at(static_cast<std::size_t>(content));
    const std::string name = folder_ + "/data" + suffix;
    // A sound index stays, since only it knows which records an editor has replaced.
    const CPLConfigOptionSetter restoring("SHAPE_RESTORE_SHX", parts.contains(".shx") ? "NO" : "YES", false);
    const Listener listener(*this);
    if (content == Content::Backdrop)
        dataset_ = GDALDataset::Open(name.c_str(), GDAL_OF_RASTER, drivers.data());
    if (!dataset_)
        dataset_ = GDALDataset::Open(
            name.c_str(), content == Content::Matrices ? GDAL_OF_MULTIDIM_RASTER : GDAL_OF_VECTOR, drivers.data());
    if (!dataset_) {
        VSIRmdirRecursive(folder_.c_str());
        throw InputError(refusal.arg(source_.name));
    }
}

GdalFile::Listener::Listener(const GdalFile& file) {
    const auto note = [](CPLErr level, CPLErrorNum /*number*/, const char* message) {
        const auto& heard = *static_cast<const GdalFile*>(CPLGetErrorHandlerUserData());
        constexpr std::size_t mostKept = 3;
        Strings& messages = level >= CE_Failure ? heard.failures_ : heard.warnings_;
        std::string text = message;
        for (std::size_t at = 0; (at = text.find(heard.folder_ + "/")) != std::string::npos;)
            text.erase(at, heard.folder_.size() + 1);
        if (level >= CE_Warning && (level >= CE_Failure || messages.size() < mostKept))
            messages.push_back(text);
    };
    CPLPushErrorHandlerEx(note, const_cast<GdalFile*>(&file));
}

GdalFile::Listener::~Listener() {
    CPLPopErrorHandler();
}

std::unique_ptr<OGRFeature> GdalFile::nextFeature(OGRLayer& layer) const {
    const Listener listener(*this);
    const std::size_t known = failures_.size();
    std::unique_ptr<OGRFeature> feature(layer.GetNextFeature());
    if (failures_.size() > known)
        throw InputError(tr("%1 is cut short or damaged. Copy it again.").arg(source_.name) + " (" + failures_.back() +
                         ")");
    return feature;
}

Health GdalFile::health() const {
    Health health = health_;
    for (const auto& [messages, severity] : {std::pair{&failures_, Severity::Warning}, {&warnings_, Severity::Note}})
        for (const std::string& message : *messages)
            health.push_back({severity, tr("%1: the library that reads it reports “%2”.").arg(source_.name, message)});
    return health;
}

GdalFile::~GdalFile() {
    GDALClose(dataset_);
    VSIRmdirRecursive(folder_.c_str());
}

} // namespace wayfold
