#include "engine/spatial/data_files.h"

#include "engine/spatial/containers.h"
#include "engine/spatial/omx_reader.h"
#include "engine/spatial/track_reader.h"

#include <algorithm>

namespace wayfold {

LoadedTable readData(const std::vector<Path>& files, const ReadOptions& options, const JobPool& pool,
                     const Progress& progress) {
    if (isOmx(files.front()))
        return readOmx(files, progress);
    if (std::any_of(files.begin(), files.end(), isTrack))
        return readTracks(files, progress);
    return readTables(files, options, pool, progress, [&](const Path& file) {
        return isWorkbook(file) ? std::vector{sheetOf(file, options.sheet, progress)}
               : isZip(file)    ? tablesInZip(file, progress)
                                : std::vector<TextPart>();
    });
}

} // namespace wayfold
