#pragma once

#include "engine/core/progress.h"
#include "engine/studies/result.h"

namespace wayfold {

/// Throws InputError when both name the same file.
void refuseToReplace(const Path& data, const Path& exported);

/// Writes the resolved study.toml, facts, cleaning counts and timings, and one CSV file for every table and figure.
/// `reporting` is the time already spent on the report. Returns the files.
std::vector<Path> exportCsv(const Result& result, const Path& folder, Duration reporting = {},
                            const Progress& progress = Progress());

} // namespace wayfold
