#pragma once

#include "engine/fitting/fitting.h"
#include "engine/kinds/choice/destinations/destination_plan.h"

namespace wayfold {

/// What a fitted model expects of some trips.
struct ExpectedDestinations {
    /// `chosen` has -1 where it is not known. The lengths that are `measured` may be null. `edges` are those of the
    /// bins of length.
    ExpectedDestinations(const DestinationTerms& terms, const Vector& point, const Rows& chosen, const Vector& weights,
                         const DestinationValues* measured, const Numbers& edges, int zones, const RunContext& context);

    /// Trips × 2: the chance of the chosen zone, and the highest of any other. They are all that scores need.
    Matrix chances;
    /// For each trip.
    Rows likeliest;
    Vector lengths;
    /// The weight of the trips that arrive in each zone, and in each bin of length.
    Vector arrivals;
    Vector byLength;
};

/// The bin of `edges`, which are evenly spaced. The outer bins take all beyond them.
int binOf(double length, const Numbers& edges);

/// The naive baselines, with predictions as ExpectedDestinations::chances: each zone's share of the arrivals, and of
/// the trips from the same origin. A training trip does not count towards its own chance.
Contenders destinationBaselines(const DestinationPlan& plan);

} // namespace wayfold
