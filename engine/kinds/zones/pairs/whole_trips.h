#pragma once

#include "engine/core/progress.h"
#include "engine/kinds/zones/pairs/pair_trips.h"

namespace wayfold {

/// Rounds `means` (pairs × steps) up or down, since a small count's absolute error is least at a whole number. Each
/// origin keeps its sum in each step, so one of its pairs may keep a fraction. The pairs that are most likely to reach
/// the higher count are rounded up, with a bonus for destinations that earlier rounding has left short. So destinations
/// nearly keep their sums over all steps. Missing means stay missing.
Matrix roundedToWholeTrips(const Matrix& means, const PairTrips& trips, const Progress& progress);

} // namespace wayfold
