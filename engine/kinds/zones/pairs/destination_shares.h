#pragma once

#include "engine/core/progress.h"
#include "engine/kinds/zones/pairs/pair_trips.h"
#include "engine/kinds/zones/pairs/similar_times.h"

namespace wayfold {

/// How fast shares forget, and how many trips it takes to move them halfway from what wider times say.
struct ShareSettings {
    /// In seasons.
    double halfLife = 8;
    /// Of a pair at similar times, and at the same time of the season.
    double similarPrior = 8;
    double samePrior = 256;
    /// Of a destination, from all origins.
    double pullPrior = 64;
};

/// Where the trips of each origin go, by the records up to one step. The shares over all times are corrected by ever
/// narrower sets of times, each time by the posterior mean of a gamma-Poisson factor:
/// share × (trips + prior) / (expected trips + prior), first for each destination and then for each pair.
class DestinationShares {
public:
    /// `trips` and `history` must outlive this.
    DestinationShares(const PairTrips& trips, const History& history, Step known, const ShareSettings& settings,
                      const Progress& progress);

    /// For each pair. Those of an origin sum to 1; one that has had no trip sends all elsewhere.
    Vector at(Step step) const;

private:
    Vector tripsIn(const SimilarTimes::Weights& weights) const;
    void correct(Vector& shares, const Vector& seen, double prior) const;
    Vector expectedOf(const Vector& shares, const Vector& seen) const;
    void normalise(Vector& shares) const;

    const PairTrips& trips_;
    SimilarTimes times_;
    ShareSettings settings_;
    /// For each slot, the trips of its steps, weighted by their age.
    std::vector<std::vector<PairTrips::Cell>> bySlot_;
    Vector overall_;
};

} // namespace wayfold
