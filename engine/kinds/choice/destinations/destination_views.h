#pragma once

#include "engine/kinds/choice/destinations/destination_scores.h"
#include "engine/kinds/choice/destinations/distribution.h"

namespace wayfold {

/// The edges of bins of a round width that hold nearly all observed trips.
Numbers lengthEdgesOf(const DestinationPlan& plan);

/// Trip lengths and arrivals, observed against the recommended model's, the matrix, the map and the brief.
void addDestinationViews(const DestinationPlan& plan, const ExpectedDestinations& expected,
                         const TripDistribution& distribution, const JobPool& pool, Result& result);

} // namespace wayfold
