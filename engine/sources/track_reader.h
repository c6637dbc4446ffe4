#pragma once

#include "engine/sources/text_reader.h"

namespace wayfold {

/// The fixes of GPX or GeoLife files as one table of `device`, `time`, `lat` and `lon`. The device is a GPX file's
/// name, or a GeoLife person's folder. Where that folder has a labels.txt, the column `mode` holds each fix's label.
LoadedTable readTracks(const std::vector<Path>& files, const Progress& progress);

/// The labels.txt that belongs to a .plt file; empty when there is none.
Path labelsBeside(const Path& track);

} // namespace wayfold
