#include "engine/sources/data_files.h"

#include "engine/sources/formats.h"
#include "engine/sources/zip_reader.h"

#include <list>

namespace wayfold {
namespace {

LoadedTable readByFormat(const std::vector<Path>& files, const ReadOptions& options, const JobPool& pool,
                         const Progress& progress) {
    for (const Path& file : files)
        if (const FileFormat* format = formatOf(file); format && format->read)
            return format->read(files, options, progress);
    return readTables(files, options, pool, progress, [&](const Path& file) {
        const FileFormat* format = formatOf(file);
        return format && format->toText ? format->toText(file, options, progress) : std::vector<TextPart>();
    });
}

} // namespace

LoadedTable readData(const std::vector<Path>& files, const ReadOptions& options, const JobPool& pool,
                     const Progress& progress) {
    std::list<UnpackedZip> zips;
    std::vector<Path> readable;
    for (const Path& file : files) {
        if (hasFormat(file, "zip") && needsUnpacking(file)) {
            const std::vector<Path>& inside = zips.emplace_back(file, progress).files();
            readable.insert(readable.end(), inside.begin(), inside.end());
        } else {
            readable.push_back(file);
        }
    }
    LoadedTable loaded = readByFormat(readable, options, pool, progress);
    for (const UnpackedZip& zip : zips)
        zip.claim(loaded.sources);
    return loaded;
}

} // namespace wayfold
