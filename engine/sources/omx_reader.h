#pragma once

#include "engine/sources/text_reader.h"

namespace wayfold {

/// The matrices of OMX files as one table of `matrix`, `origin`, `destination` and `value`. It holds the diagonal and
/// the cells that are not zero. Zones are named by a lookup, or else numbered from 1. The levels of `matrix` list all
/// matrices, also where the options pick one.
LoadedTable readOmx(const std::vector<Path>& files, const Progress& progress, const ReadOptions& options = {});

} // namespace wayfold
