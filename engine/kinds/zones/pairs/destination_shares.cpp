#include "engine/kinds/zones/pairs/destination_shares.h"

namespace wayfold {
namespace {

/// All steps of one season count alike, so that no time of it is favoured. No step is quite forgotten, so that an
/// origin that has long been quiet keeps its destinations.
double weightOfAge(int seasons, double halfLife) {
    constexpr double leastWeight = 1e-9;
    return std::max(std::exp2(-seasons / halfLife), leastWeight);
}

} // namespace

DestinationShares::DestinationShares(const PairTrips& trips, const History& history, Step known,
                                     const ShareSettings& settings, const Progress& progress)
    : trips_(trips), times_(history), settings_(settings), bySlot_(times_.slotCount()),
      overall_(Vector::Zero(trips.size())) {
    std::vector<std::vector<Step>> stepsOfSlots(times_.slotCount());
    for (Step step{}; step <= known; ++step)
        stepsOfSlots[times_.slotOf(step)].push_back(step);

    std::vector<int> positions(trips.size(), -1);
    for (int slot = 0; slot < times_.slotCount(); ++slot) {
        progress.check();
        std::vector<PairTrips::Cell>& sums = bySlot_[slot];
        for (const Step step : stepsOfSlots[slot]) {
            const double weight = weightOfAge((known - step) / times_.slotCount(), settings.halfLife);
            for (const PairTrips::Cell& cell : trips.cellsAt(step)) {
                if (positions[cell.pair] < 0) {
                    positions[cell.pair] = static_cast<int>(sums.size());
                    sums.push_back({cell.pair});
                }
                sums[positions[cell.pair]].trips += weight * cell.trips;
            }
        }
        for (const PairTrips::Cell& sum : sums) {
            overall_[sum.pair] += sum.trips;
            positions[sum.pair] = -1;
        }
    }
    normalise(overall_);
}

Vector DestinationShares::at(Step step) const {
    const int slot = times_.slotOf(step);
    Vector shares = overall_;
    for (const SimilarTimes::Weights& similar : times_.similarTo(slot))
        correct(shares, tripsIn(similar), settings_.similarPrior);
    correct(shares, tripsIn(times_.sameAs(slot)), settings_.samePrior);
    return shares;
}

Vector DestinationShares::tripsIn(const SimilarTimes::Weights& weights) const {
    Vector sums = Vector::Zero(trips_.size());
    for (int slot = 0; slot < times_.slotCount(); ++slot)
        if (weights[slot] > 0)
            for (const PairTrips::Cell& cell : bySlot_[slot])
                sums[cell.pair] += weights[slot] * cell.trips;
    return sums;
}

void DestinationShares::correct(Vector& shares, const Vector& seen, double prior) const {
    const Vector pull = (trips_.byDestination(seen).array() + settings_.pullPrior) /
                        (trips_.byDestination(expectedOf(shares, seen)).array() + settings_.pullPrior);
    for (int pair = 0; pair < trips_.size(); ++pair)
        shares[pair] *= pull[trips_.destinationOf(pair)];
    normalise(shares);

    const Vector expected = expectedOf(shares, seen);
    shares.array() *= (seen.array() + prior) / (expected.array() + prior);
    normalise(shares);
}

/// The trips that were `seen` from each origin, had they followed the shares.
Vector DestinationShares::expectedOf(const Vector& shares, const Vector& seen) const {
    Vector expected = shares;
    for (int origin = 0; origin < trips_.zones(); ++origin) {
        const auto [first, count] = trips_.from(origin);
        expected.segment(first, count) *= seen.segment(first, count).sum();
    }
    return expected;
}

void DestinationShares::normalise(Vector& shares) const {
    for (int origin = 0; origin < trips_.zones(); ++origin) {
        const auto [first, count] = trips_.from(origin);
        if (const double sum = shares.segment(first, count).sum(); sum > 0)
            shares.segment(first, count) /= sum;
        else
            shares[first] = 1;
    }
}

} // namespace wayfold
