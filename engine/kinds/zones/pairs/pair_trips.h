#pragma once

#include "engine/series/history.h"

#include <span>

namespace wayfold {

/// Trips from one zone to another in one step.
struct PairRecord {
    Step step{};
    int origin = 0;
    /// PairTrips::elsewhere where it is not known, or is no zone.
    int destination = 0;
    double trips = 0;
};

/// The trips between zones, held only for the pairs and steps that have some.
class PairTrips {
public:
    static constexpr int elsewhere = -1;

    struct Pair {
        int origin = 0;
        int destination = 0;

        auto operator<=>(const Pair&) const = default;
    };
    struct Cell {
        int pair = 0;
        double trips = 0;
    };
    /// The positions of one origin's pairs.
    struct Range {
        int first = 0;
        int count = 0;
    };

    /// The records of each origin and step are scaled to its value in `origins`, so a gap there is a gap here.
    PairTrips(std::vector<PairRecord> records, const History& origins);

    int zones() const { return static_cast<int>(firstPairs_.size()) - 1; }
    int size() const { return static_cast<int>(pairs_.size()); }
    /// In order of origin and destination. Each origin has the pair to `elsewhere` first, with or without trips.
    const std::vector<Pair>& pairs() const { return pairs_; }
    Range from(int origin) const { return {firstPairs_[origin], firstPairs_[origin + 1] - firstPairs_[origin]}; }
    /// Whether the pair has a trip in any step.
    bool isUsed(int pair) const { return totals_[pair] > 0; }
    /// Over all steps, for each pair.
    const Vector& totals() const { return totals_; }

    std::span<const Cell> cellsAt(Step step) const;
    /// For each pair.
    Vector tripsAt(Step step) const;

    /// Sums a value of each pair for each destination, and last for `elsewhere`.
    Vector byDestination(const Vector& ofPairs) const;
    /// The pair's position among those sums.
    int destinationOf(int pair) const {
        return pairs_[pair].destination == elsewhere ? zones() : pairs_[pair].destination;
    }

private:
    void listPairs(const std::vector<PairRecord>& records, int zoneCount);
    int positionOf(Pair pair) const;

    std::vector<Pair> pairs_;
    /// For each origin, and then the end.
    std::vector<int> firstPairs_;
    std::vector<Cell> cells_;
    /// For each step, and then the end.
    std::vector<std::size_t> firstCells_;
    Vector totals_;
};

} // namespace wayfold
