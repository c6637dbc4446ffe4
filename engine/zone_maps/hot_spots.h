#pragma once

#include "engine/fitting/run_context.h"
#include "engine/result/map.h"
#include "engine/result/result.h"

namespace wayfold {

/// Adds Moran's I and the hot spots of the layers with these ids. A layer of hot spots has the id "spots:ID".
void addHotSpots(const Strings& layers, const RunContext& context, Map& map, Result& result);

} // namespace wayfold
