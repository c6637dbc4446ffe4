#pragma once

#include "engine/study/guesses.h"

namespace wayfold {

/// Once a study has a zone file or a region: fills in the zones of a trip, and the distance between them where it has
/// no other.
void guessZoneRoles(Study& study, const Table& table);
/// The demand becomes the region, and another version of a joined file a scenario.
void placeRegionFiles(Study& study, const SideFiles& files);

} // namespace wayfold
