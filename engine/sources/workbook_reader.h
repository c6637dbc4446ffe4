#pragma once

#include "engine/sources/text_reader.h"

namespace wayfold {

/// One sheet as delimited text: the one called `sheet`, or else the first that is not empty.
TextPart sheetOf(const Path& workbook, const std::string& sheet, const Progress& progress);

} // namespace wayfold
