#pragma once

#include "engine/core/progress.h"
#include "engine/table/loaded_table.h"

namespace wayfold {

/// The flat columns of a Parquet file. Nested ones are passed over with a note. Throws InputError.
LoadedTable parseParquet(std::string_view bytes, const ReadOptions& options = {},
                         const Progress& progress = Progress());

} // namespace wayfold
