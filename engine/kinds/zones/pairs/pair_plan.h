#pragma once

#include "engine/kinds/zones/pairs/pair_trips.h"
#include "engine/kinds/zones/rows/demand.h"

#include <memory>

namespace wayfold {

/// The pairs of a study that asks for them, and else null. `history` is that of `demand`, which has times. Throws
/// InputError where they cannot be forecast.
std::shared_ptr<const PairTrips> pairsToForecast(const DemandSpec& spec, const ZoneDemand& demand,
                                                 const History& history, Health& health);

} // namespace wayfold
