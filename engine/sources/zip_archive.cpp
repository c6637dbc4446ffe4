#include "engine/sources/zip_archive.h"

#include "engine/core/error.h"
#include "engine/spatial/gdal_file.h"

#include <algorithm>
#include <atomic>
#include <cpl_string.h>
#include <cpl_vsi.h>

namespace wayfold {

ZipArchive::ZipArchive(const Path& path) : name_(fileNameOf(path)), bytes_(readFile(path)) {
    static std::atomic<int> opened = 0;
    prepareGdal();
    copy_ = "/vsimem/wayfold-zip" + std::to_string(++opened) + ".zip";
    VSIFCloseL(VSIFileFromMemBuffer(copy_.c_str(), reinterpret_cast<GByte*>(bytes_.data()), bytes_.size(), FALSE));
}

ZipArchive::~ZipArchive() {
    VSIUnlink(copy_.c_str());
}

std::vector<Path> ZipArchive::entries() const {
    Strings names;
    for (Strings folders = {""}; !folders.empty();) {
        const std::string folder = folders.back();
        folders.pop_back();
        const CPLStringList listed(VSIReadDir(pathOf(toPath(folder)).c_str()));
        for (int i = 0; i < listed.size(); ++i) {
            const std::string entry = folder + listed[i];
            VSIStatBufL status{};
            if (listed[i][0] == '.' || listed[i][0] == '\0' || VSIStatL(pathOf(toPath(entry)).c_str(), &status) != 0)
                continue;
            if (VSI_ISDIR(status.st_mode))
                folders.push_back(entry + "/");
            else
                names.push_back(entry);
        }
    }
    std::sort(names.begin(), names.end());
    return transformed(names, toPath);
}

std::size_t ZipArchive::sizeOf(const Path& entry) const {
    VSIStatBufL status{};
    return VSIStatL(pathOf(entry).c_str(), &status) == 0 ? status.st_size : 0;
}

void ZipArchive::stream(const Path& entry, const Progress& progress,
                        const std::function<void(std::string_view)>& take) const {
    const std::unique_ptr<VSILFILE, decltype(&VSIFCloseL)> file(VSIFOpenL(pathOf(entry).c_str(), "rb"), VSIFCloseL);
    std::string block(std::size_t{1} << 20, '\0');
    std::size_t total = 0;
    CPLErrorReset();
    while (const std::size_t count = file ? VSIFReadL(block.data(), 1, block.size(), file.get()) : 0) {
        progress.check();
        take(std::string_view(block).substr(0, count));
        total += count;
    }
    if (!file || total != sizeOf(entry) || CPLGetLastErrorType() >= CE_Failure)
        throw InputError(tr("%1 is damaged or protected by a password. Copy it again, or unpack it.").arg(name_));
}

std::string ZipArchive::bytesOf(const Path& entry, const Progress& progress) const {
    std::string bytes;
    stream(entry, progress, [&](std::string_view block) { bytes += block; });
    return bytes;
}

} // namespace wayfold
