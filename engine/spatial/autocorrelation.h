#pragma once

#include "engine/core/graph.h"
#include "engine/core/progress.h"

namespace wayfold {

enum class Spot : std::uint8_t { Ordinary, Hot, Cold, HighAmongLow, LowAmongHigh };

/// Moran's I with row-standardised weights, over the zones that have a value and a neighbour with one.
struct Autocorrelation {
    /// Both tests are two-sided permutation tests. The local one keeps the zone's own value in place.
    Autocorrelation(const Numbers& values, const Graph& graph, std::uint64_t seed,
                    const Progress& progress = Progress(), int permutations = 9999, double falseDiscoveryRate = 0.05);

    int zones = 0;
    double global = missing;
    double globalP = missing;
    /// For each zone; missing where it takes no part.
    Numbers local;
    /// After Benjamini and Hochberg's correction.
    Numbers localP;
    std::vector<Spot> spots;
};

/// Benjamini and Hochberg's step-up adjustment.
Numbers falseDiscoveryAdjusted(const Numbers& pValues);

} // namespace wayfold
