#include "engine/spatial/gdal_file.h"

#include "engine/core/error.h"
#include "engine/core/hash.h"
#include "engine/table/decoding.h"

#include <cpl_http.h>
#include <dlfcn.h>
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

/// HDF5 prints a trace of its own for a damaged file. The switch holds for the calling thread.
void silenceHdf5() {
    if (void* setHandler = dlsym(RTLD_DEFAULT, "H5Eset_auto2"))
        reinterpret_cast<int (*)(std::int64_t, void*, void*)>(setHandler)(0, nullptr, nullptr);
}

} // namespace

void prepareGdal() {
    static std::once_flag prepared;
    std::call_once(prepared, [] {
        CPLSetErrorHandler(CPLQuietErrorHandler);
        CPLHTTPSetFetchCallback(refuseNetwork, nullptr);
        OSRSetPROJEnableNetwork(FALSE);
        CPLSetConfigOption("SHAPE_RESTORE_SHX", "YES");
        CPLSetConfigOption("OGR_GEOJSON_MAX_OBJ_SIZE", "0");
        CPLSetConfigOption("GDAL_PAM_ENABLED", "NO");
        RegisterOGRShape();
        RegisterOGRGeoJSON();
        RegisterOGRGeoPackage();
        RegisterOGRGPX();
        RegisterOGRXLSX();
        RegisterOGRODS();
        // Sheets go through the same detection of headers and types as text does.
        for (const std::string driver : {"OGR_XLSX_", "OGR_ODS_"}) {
            CPLSetConfigOption((driver + "HEADERS").c_str(), "DISABLE");
            CPLSetConfigOption((driver + "FIELD_TYPES").c_str(), "STRING");
        }
        GDALRegister_HDF5();
    });
}

Strings shapefileEndings() {
    return {".shx", ".dbf", ".prj", ".cpg"};
}

std::vector<Path> shapefileParts(const Path& path) {
    std::vector<Path> parts;
    for (const std::string& part : shapefileEndings()) {
        const Path lower = Path(path).replace_extension(part);
        const Path found =
            std::filesystem::exists(lower) ? lower : Path(path).replace_extension(CPLString(part).toupper().c_str());
        if (folded(path.extension().string()) == ".shp" && std::filesystem::exists(found))
            parts.push_back(found);
    }
    return parts;
}

GdalFile::GdalFile(const Path& path, Content content) {
    static std::atomic<int> opened = 0;
    prepareGdal();
    std::string bytes = readFile(path);
    source_ = {.name = path.filename().string(), .hash = contentHash(bytes), .path = path};
    std::string suffix = folded(path.extension().string());
    if (content == Content::Tracks) {
        bytes = xmlInUtf8(std::move(bytes));
    } else if (suffix == ".gz" || suffix.ends_with("json")) {
        bytes = decodeText(std::move(bytes), {}, Progress()).text;
        suffix = ".geojson";
    }
    std::vector<std::pair<std::string, std::string>> parts;
    parts.emplace_back(suffix, std::move(bytes));
    absentParts_ = suffix == ".shp" ? Strings{".shx", ".dbf"} : Strings();
    for (const Path& part : shapefileParts(path))
        std::erase(absentParts_, parts.emplace_back(folded(part.extension().string()), readFile(part)).first);
    folder_ = "/vsimem/wayfold" + std::to_string(++opened);
    for (const auto& [ending, partBytes] : parts)
        putInMemory(folder_ + "/data" + ending, partBytes);

    // In the order of Content.
    const std::array<std::pair<std::array<const char*, 4>, Phrase>, 4> kinds = {
        {{{"ESRI Shapefile", "GeoJSON", "GPKG"},
          tr("%1 is damaged, or is not a Shapefile, GeoPackage or GeoJSON file.")},
         {{"HDF5"}, tr("%1 is damaged, or is not an OMX file.")},
         {{"GPX"}, tr("%1 is damaged, or is not a GPX file.")},
         {{"XLSX", "ODS"}, tr("%1 is damaged, protected by a password, or not a workbook.")}}};
    const auto& [drivers, refusal] = kinds.at(static_cast<std::size_t>(content));
    if (content == Content::Matrices)
        silenceHdf5();
    const std::string name = folder_ + "/data" + suffix;
    dataset_ = GDALDataset::Open(name.c_str(), content == Content::Matrices ? GDAL_OF_MULTIDIM_RASTER : GDAL_OF_VECTOR,
                                 drivers.data());
    if (!dataset_) {
        VSIRmdirRecursive(folder_.c_str());
        throw InputError(refusal.arg(source_.name));
    }
}

GdalFile::~GdalFile() {
    GDALClose(dataset_);
    VSIRmdirRecursive(folder_.c_str());
}

} // namespace wayfold
