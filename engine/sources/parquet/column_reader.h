#pragma once

#include "engine/core/progress.h"
#include "engine/sources/parquet/codecs.h"
#include "engine/sources/parquet/metadata.h"
#include "engine/table/column.h"

namespace wayfold::parquet {

/// Reads all pages of a column. Throws InputError.
Column readColumn(const Field& field, PageUnpacker& unpacker, const Progress& progress);

} // namespace wayfold::parquet
