#pragma once

#include "engine/table/table_reader.h"

namespace wayfold {

/// By its name: XLSX or ODS.
bool isWorkbook(const Path& file);
bool isZip(const Path& file);
/// False also when it cannot be read.
bool holdsShapefile(const Path& zip);

/// One sheet as delimited text: the one called `sheet`, or else the first that is not empty.
TextPart sheetOf(const Path& workbook, const std::string& sheet, const Progress& progress);
/// The tables in a zip file, in order of name.
std::vector<TextPart> tablesInZip(const Path& path, const Progress& progress);

} // namespace wayfold
