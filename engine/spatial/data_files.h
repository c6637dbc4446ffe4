#pragma once

#include "engine/table/table_reader.h"

namespace wayfold {

/// The one way in for data: delimited text, zip files, workbooks, OMX matrices or GPS tracks, by the files' names.
LoadedTable readData(const std::vector<Path>& files, const ReadOptions& options, const JobPool& pool,
                     const Progress& progress);

} // namespace wayfold
