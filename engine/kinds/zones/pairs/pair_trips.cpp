#include "engine/kinds/zones/pairs/pair_trips.h"

#include <algorithm>
#include <numeric>
#include <set>

namespace wayfold {
namespace {

void scaleToOrigins(std::vector<PairRecord>& records, const History& origins) {
    Matrix sums = Matrix::Zero(origins.steps(), origins.zones());
    for (const PairRecord& record : records)
        sums(record.step, record.origin) += record.trips;
    for (PairRecord& record : records)
        record.trips *= origins.observed(record.step, record.origin) / sums(record.step, record.origin);
    std::erase_if(records, [](const PairRecord& record) { return !(record.trips > 0); });
}

} // namespace

PairTrips::PairTrips(std::vector<PairRecord> records, const History& origins) : firstCells_(origins.steps() + 1) {
    scaleToOrigins(records, origins);
    listPairs(records, origins.zones());
    std::ranges::sort(records, {}, [](const PairRecord& r) { return std::tuple(r.step, r.origin, r.destination); });
    totals_ = Vector::Zero(size());
    for (const PairRecord& record : records) {
        const int pair = positionOf({record.origin, record.destination});
        std::size_t& cellsOfStep = firstCells_[record.step + 1];
        if (cellsOfStep == 0 || cells_.back().pair != pair) {
            cells_.push_back({pair});
            ++cellsOfStep;
        }
        cells_.back().trips += record.trips;
        totals_[pair] += record.trips;
    }
    std::partial_sum(firstCells_.begin(), firstCells_.end(), firstCells_.begin());
}

void PairTrips::listPairs(const std::vector<PairRecord>& records, int zoneCount) {
    std::vector<std::set<int>> destinations(zoneCount, {elsewhere});
    for (const PairRecord& record : records)
        destinations[record.origin].insert(record.destination);
    for (int origin = 0; origin < zoneCount; ++origin) {
        firstPairs_.push_back(size());
        for (const int destination : destinations[origin])
            pairs_.push_back({origin, destination});
    }
    firstPairs_.push_back(size());
}

int PairTrips::positionOf(Pair pair) const {
    const auto [first, count] = from(pair.origin);
    const auto own = std::span(pairs_).subspan(first, count);
    return first + static_cast<int>(std::ranges::lower_bound(own, pair) - own.begin());
}

std::span<const PairTrips::Cell> PairTrips::cellsAt(Step step) const {
    return std::span(cells_).subspan(firstCells_[step], firstCells_[step + 1] - firstCells_[step]);
}

Vector PairTrips::tripsAt(Step step) const {
    Vector trips = Vector::Zero(size());
    for (const Cell& cell : cellsAt(step))
        trips[cell.pair] = cell.trips;
    return trips;
}

Vector PairTrips::byDestination(const Vector& ofPairs) const {
    Vector sums = Vector::Zero(zones() + 1);
    for (int pair = 0; pair < size(); ++pair)
        sums[destinationOf(pair)] += ofPairs[pair];
    return sums;
}

} // namespace wayfold
