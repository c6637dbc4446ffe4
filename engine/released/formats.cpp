#include "engine/released/formats.h"

#include "engine/sources/layer_reader.h"
#include "engine/sources/zip_archive.h"
#include "engine/table/column_typing.h"

#include <algorithm>

namespace wayfold {

bool isTextTable(const Path& file) {
    return hasFormat(file, "text");
}

bool isWorkbook(const Path& file) {
    return hasFormat(file, "workbook");
}

bool isZip(const Path& file) {
    return hasFormat(file, "zip");
}

bool isOmx(const Path& file) {
    return hasFormat(file, "omx");
}

bool isTrack(const Path& file) {
    return hasFormat(file, "gpx") || hasFormat(file, "geolife");
}

bool holdsShapefile(const Path& zip) {
    if (std::error_code unknown; !std::filesystem::is_regular_file(zip, unknown))
        return false;
    const std::vector<Path> entries = ZipArchive(zip).entries();
    return std::any_of(entries.begin(), entries.end(), [](const Path& entry) { return hasFormat(entry, "shapefile"); });
}

TextPart sheetOf(const Path& workbook, const std::string& sheet, const Progress& progress) {
    const FileFormat& format = *std::ranges::find(fileFormats(), "workbook", &FileFormat::id);
    TextPart part = format.toText(workbook, {.sheet = sheet}, progress).front();
    std::erase(part.bytes, storedNumberMark);
    return part;
}

Layer Layer::read(const Path& path, const Progress& progress) {
    return readLayer(path, progress);
}

} // namespace wayfold
