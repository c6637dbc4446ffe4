#pragma once

#include "engine/core/files.h"
#include "engine/table/table.h"

namespace wayfold {

/// The `fixes` of a location history name their device after the file and its folder. Where it takes more folders to
/// tell `file` from the others, this renames the device after `distinctName`.
void tellPersonApart(Table& fixes, const Path& file, const std::string& distinctName);

} // namespace wayfold
