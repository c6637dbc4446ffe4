#pragma once

#include "engine/core/progress.h"
#include "engine/project/database.h"

#include <vector>

namespace wayfold {

/// A row of some table of an SQLite file. Texts and blobs are both strings, and null is the empty one.
struct ScannedRow {
    std::int64_t id = 0;
    std::vector<Database::Argument> cells;
};

/// Visits the rows on all leaf pages that can still be read. It needs neither the header, nor the schema, nor the pages
/// that lead to a leaf, so it finds rows that SQLite cannot reach. The layout is that of sqlite.org/fileformat2.html.
void scanRows(std::string_view file, const std::function<void(const ScannedRow&)>& take, const Progress& progress);

/// The unsigned number with these bytes, the most significant first.
std::uint64_t bigEndianNumber(std::string_view bytes);

} // namespace wayfold
