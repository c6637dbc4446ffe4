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

} // namespace wayfold
