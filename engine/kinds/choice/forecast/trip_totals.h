#pragma once

#include "engine/core/matrix.h"

#include <map>

namespace wayfold {

/// Sums over some trips, today or in one scenario.
struct TripTotals {
    /// By alternative.
    Vector trips;
    /// Σ trips × logsum.
    double logSums = 0;
    /// Against today; missing where the model gives none.
    double surplus = 0;
    double unservedTrips = 0;
    double unservedCells = 0;
    /// Those for which a blank attribute withdraws an alternative.
    double tripsWithBlanks = 0;
    /// Alternatives × directions: ∂trips / ∂coefficient, or else the trips by each refit.
    Matrix slopes;
    /// Alternatives × alternatives: ∂trips / ∂shift of a constant. Empty without a calibration.
    Matrix byShift;

    TripTotals& operator+=(const TripTotals& more);
};

/// By the group of the calibration: today, and then each scenario.
using GroupTotals = std::map<int, std::vector<TripTotals>>;

void addTotals(const GroupTotals& more, GroupTotals& sums);

} // namespace wayfold
