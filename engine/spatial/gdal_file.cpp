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
        GDALRegister_HDF5();
    });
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
    for (const std::string part : {".shx", ".dbf", ".prj", ".cpg"}) {
        const Path lower = Path(path).replace_extension(part);
        const Path found =
            std::filesystem::exists(lower) ? lower : Path(path).replace_extension(CPLString(part).toupper().c_str());
        if (suffix == ".shp" && std::filesystem::exists(found))
            parts.emplace_back(part, readFile(found));
        else if (suffix == ".shp" && (part == ".shx" || part == ".dbf"))
            absentParts_.push_back(part);
    }
    folder_ = "/vsimem/wayfold" + std::to_string(++opened);
    for (const auto& [ending, partBytes] : parts)
        putInMemory(folder_ + "/data" + ending, partBytes);

    const std::array<const char*, 4> vectorDrivers = {"ESRI Shapefile", "GeoJSON", "GPKG", nullptr};
    const std::array<const char*, 2> matrixDrivers = {"HDF5", nullptr};
    const std::array<const char*, 2> trackDrivers = {"GPX", nullptr};
    const bool features = content != Content::Matrices;
    if (!features)
        silenceHdf5();
    const std::string name = (suffix == ".zip" ? "/vsizip/" : "") + folder_ + "/data" + suffix;
    dataset_ = GDALDataset::Open(name.c_str(), features ? GDAL_OF_VECTOR : GDAL_OF_MULTIDIM_RASTER,
                                 content == Content::Tracks ? trackDrivers.data()
                                 : features                 ? vectorDrivers.data()
                                                            : matrixDrivers.data());
    if (!dataset_) {
        VSIRmdirRecursive(folder_.c_str());
        throw InputError((content == Content::Tracks ? tr("%1 is damaged, or is not a GPX file.")
                          : features ? tr("%1 is damaged, or is not a Shapefile, GeoPackage or GeoJSON file.")
                                     : tr("%1 is damaged, or is not an OMX file."))
                             .arg(source_.name));
    }
}

GdalFile::~GdalFile() {
    GDALClose(dataset_);
    VSIRmdirRecursive(folder_.c_str());
}

} // namespace wayfold
