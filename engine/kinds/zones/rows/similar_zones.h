#pragma once

#include "engine/spatial/zone_system.h"

namespace wayfold {

/// Links each zone to the `count` whose standardised attributes are nearest, with the weight 1 / (1 + their root mean
/// square difference). A missing value counts as the mean, and a zone without any has no links. Throws InputError where
/// the zones have no attributes.
Graph similarityGraph(const ZoneSystem& zones, int count);

} // namespace wayfold
