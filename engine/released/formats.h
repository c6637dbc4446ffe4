#pragma once

#include "engine/sources/formats.h"

namespace wayfold {

// Names that a release had and the engine no longer needs. Only the forwarding headers include this file.

bool isTextTable(const Path& file);
bool isWorkbook(const Path& file);
bool isZip(const Path& file);
bool holdsShapefile(const Path& zip);
bool isOmx(const Path& file);
bool isTrack(const Path& file);
/// One sheet as delimited text: the one called `sheet`, or else the first that is not empty.
TextPart sheetOf(const Path& workbook, const std::string& sheet, const Progress& progress);

} // namespace wayfold
