#pragma once

#include "engine/sources/text_reader.h"

namespace wayfold {

/// The one way in for data: each file is read as its name says, and as delimited text when that says nothing.
LoadedTable readData(const std::vector<Path>& files, const ReadOptions& options, const JobPool& pool,
                     const Progress& progress);

} // namespace wayfold
