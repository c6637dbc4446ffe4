#pragma once

#include "engine/table/health.h"
#include "engine/table/read_options.h"

namespace wayfold {

/// A table with the files that it came from and what was noticed while reading them.
struct LoadedTable {
    Table table;
    std::vector<SourceFile> sources;
    Health health;
};

/// The parts below one another. Warns of copies, and of columns that only some have.
LoadedTable stackedParts(std::vector<LoadedTable> parts);

} // namespace wayfold
