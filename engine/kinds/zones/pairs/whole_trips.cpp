#include "engine/kinds/zones/pairs/whole_trips.h"

#include <algorithm>

namespace wayfold {
namespace {

/// P(count > ⌊mean⌋) for a Poisson count.
double chanceOfHigherCount(double mean) {
    constexpr double mostSummed = 30;
    const double lower = std::floor(mean);
    if (mean > mostSummed) // The normal distribution around the median, which lies at about mean − 1/6.
        return std::erfc((lower + 0.5 - (mean - 1.0 / 6)) / std::sqrt(2 * mean)) / 2;
    double term = std::exp(-mean);
    double atMost = term;
    for (int count = 1; count <= lower; ++count) {
        term *= mean / count;
        atMost += term;
    }
    return 1 - atMost;
}

class TripRounder {
public:
    TripRounder(const Matrix& means, const PairTrips& trips)
        : trips_(trips), shortfalls_(Vector::Zero(trips.zones() + 1)) {
        constexpr double toleratedShare = 0.1;
        const Vector sums = means.array().isNaN().select(0, means).rowwise().sum();
        tolerances_ = 1 + toleratedShare * trips.byDestination(sums).array();
    }

    /// `values` has one step's means of all pairs.
    void roundOrigin(int origin, Eigen::Ref<Vector> values) {
        const auto [first, count] = trips_.from(origin);
        double left = 0;
        claims_.clear();
        for (int pair = first; pair < first + count; ++pair) {
            const double fraction = values[pair] - std::floor(values[pair]);
            if (!(fraction > 0))
                continue;
            const int destination = trips_.destinationOf(pair);
            const double bonus = shortfalls_[destination] / tolerances_[destination];
            claims_.emplace_back(chanceOfHigherCount(values[pair]) + bonus, pair);
            values[pair] = std::floor(values[pair]);
            shortfalls_[destination] += fraction;
            left += fraction;
        }
        std::ranges::sort(claims_, std::greater());
        for (const auto& [claim, pair] : claims_) {
            const double given = std::min(left, 1.0);
            values[pair] += given;
            shortfalls_[trips_.destinationOf(pair)] -= given;
            left -= given;
        }
    }

private:
    const PairTrips& trips_;
    /// For each destination: the trips that rounding has taken so far, and those at which its claims beat any chance.
    Vector shortfalls_;
    Vector tolerances_;
    std::vector<std::pair<double, int>> claims_;
};

} // namespace

Matrix roundedToWholeTrips(const Matrix& means, const PairTrips& trips, const Progress& progress) {
    TripRounder rounder(means, trips);
    Matrix rounded = means;
    for (Index step = 0; step < means.cols(); ++step) {
        progress.check();
        for (int origin = 0; origin < trips.zones(); ++origin)
            rounder.roundOrigin(origin, rounded.col(step));
    }
    return rounded;
}

} // namespace wayfold
