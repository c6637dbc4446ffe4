#include "engine/sources/formats.h"

#include "engine/sources/zip_reader.h"

#include <algorithm>

namespace wayfold {

// Each is defined in the source file of its reader.
FileFormat delimitedTextFormat();
FileFormat plainTextFormat();
FileFormat workbookFormat();
FileFormat zipFormat();
FileFormat omxFormat();
FileFormat gpxFormat();
FileFormat geoLifeFormat();
FileFormat shapefileFormat();
FileFormat geoPackageFormat();
FileFormat geoJsonFormat();
FileFormat parquetFormat();
FileFormat statisticsFormat();
FileFormat locationHistoryFormat();
FileFormat calendarFormat();
FileFormat realtimeFormat();
FileFormat stopTimesFormat();

const std::vector<FileFormat>& fileFormats() {
    static const std::vector<FileFormat> all = {
        delimitedTextFormat(), plainTextFormat(),  workbookFormat(),        zipFormat(),        omxFormat(),
        gpxFormat(),           geoLifeFormat(),    shapefileFormat(),       geoPackageFormat(), geoJsonFormat(),
        parquetFormat(),       statisticsFormat(), locationHistoryFormat(), calendarFormat(),   realtimeFormat(),
        stopTimesFormat(),
    };
    return all;
}

const FileFormat* formatOf(const Path& file) {
    const std::string name = folded(fileNameOf(file));
    const FileFormat* found = nullptr;
    std::size_t longest = 0;
    for (const FileFormat& format : fileFormats()) {
        if (std::error_code unknown; format.recognises && std::filesystem::is_regular_file(file, unknown)) {
            if (format.recognises(file))
                return &format;
            continue;
        }
        for (const std::string& ending : format.endings) {
            if (name.ends_with(ending) && ending.size() > longest) {
                found = &format;
                longest = ending.size();
            }
        }
    }
    return found;
}

bool hasFormat(const Path& file, std::string_view id) {
    const FileFormat* format = formatOf(file);
    return format && format->id == id;
}

bool isLayer(const Path& file) {
    if (hasFormat(file, "zip"))
        return holdsLayer(file);
    const FileFormat* format = formatOf(file);
    return format && format->content == FileFormat::Content::Layer;
}

bool isCompanion(const Path& file) {
    return std::any_of(fileFormats().begin(), fileFormats().end(), [&](const FileFormat& format) {
        return findName(format.companionEndings, toText(file.extension())) >= 0;
    });
}

std::vector<Path> filesHolding(FileFormat::Content content, std::vector<Path> files) {
    std::erase_if(files, [content](const Path& file) {
        const FileFormat* format = formatOf(file);
        return !format || format->content != content;
    });
    return files;
}

std::string filePatterns() {
    Strings patterns;
    for (const FileFormat& format : fileFormats())
        for (const std::string& ending : format.endings)
            patterns.push_back("*" + ending);
    return joined(patterns, " ");
}

} // namespace wayfold
