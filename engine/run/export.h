#pragma once

#include "engine/result/csv_export.h"

namespace wayfold {

/// Writes the resolved study.toml, and all that exportTables() writes. Returns the files. Throws InputError.
std::vector<Path> exportCsv(const Result& result, const Path& folder, Duration reporting = {},
                            const Progress& progress = Progress());

} // namespace wayfold
