#pragma once

#include "engine/core/files.h"

#include <vector>

namespace wayfold {

/// Where `files` are the tables of a GTFS feed, its stops.txt alone; else `files`.
std::vector<Path> stopsIfTransitFeed(std::vector<Path> files);

} // namespace wayfold
