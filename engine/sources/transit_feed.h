#pragma once

#include "engine/core/files.h"

#include <vector>

namespace wayfold {

/// They hold the tables of a GTFS feed, whatever else is among them.
bool isTransitFeed(const std::vector<Path>& files);

/// Where `files` are the tables of a GTFS feed, its stops.txt alone; else `files`.
std::vector<Path> stopsIfTransitFeed(std::vector<Path> files);

} // namespace wayfold
