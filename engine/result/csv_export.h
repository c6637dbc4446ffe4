#pragma once

#include "engine/core/progress.h"
#include "engine/result/result.h"

namespace wayfold {

/// Writes one CSV file for every table and figure, and a GeoPackage of the zones. `reporting` is the time that the PDF
/// took. Returns the files. Throws InputError.
std::vector<Path> exportTables(const Result& result, const Path& folder, Duration reporting, const Progress& progress);

/// Throws InputError when both names are of one file.
void refuseToReplace(const Path& data, const Path& exported);

/// Ids may hold users' names, which must not lead out of the folder.
std::string fileStem(const std::string& id);
/// A project from elsewhere could name any file.
std::string exportedNameOf(const ResultFile& file);

} // namespace wayfold
