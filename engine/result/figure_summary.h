#pragma once

#include "engine/result/map.h"

namespace wayfold {

/// One sentence on what a figure with panels shows, computed from its values. Figures are told by their ids, so this
/// serves stored runs too.
std::string summaryOf(const Figure& figure);

/// The same for a layer without times.
std::string summaryOf(const Map& map, const MapLayer& layer);

} // namespace wayfold
