#include "engine/spatial/autocorrelation.h"

#include "engine/core/random.h"

#include <algorithm>
#include <numeric>

namespace wayfold {
namespace {

/// Counts permuted statistics on either side of the observed one.
struct Tails {
    int below = 1;
    int above = 1;

    void add(double permuted, double observed) {
        below += permuted <= observed + 1e-12;
        above += permuted >= observed - 1e-12;
    }
    double twoSided(int permutations) const { return std::min(1.0, 2.0 * std::min(below, above) / (permutations + 1)); }
};

} // namespace

Numbers falseDiscoveryAdjusted(const Numbers& pValues) {
    const Rows order = risingOrder(pValues);
    Numbers adjusted(pValues.size());
    double ceiling = 1;
    for (auto rank = std::ssize(order); rank > 0; --rank)
        adjusted[order[rank - 1]] = ceiling =
            std::min(ceiling, pValues[order[rank - 1]] * static_cast<double>(order.size()) / static_cast<double>(rank));
    return adjusted;
}

Autocorrelation::Autocorrelation(const Numbers& values, const Graph& graph, std::uint64_t seed,
                                 const Progress& progress, int permutations, double falseDiscoveryRate)
    : local(values.size(), missing), localP(local), spots(values.size(), Spot::Ordinary) {
    const auto known = [&](int zone) { return std::isfinite(values[zone]); };
    const Rows used = rowsWhere(graph.size(), [&](int zone) {
        return known(zone) && std::any_of(graph.neighbours[zone].begin(), graph.neighbours[zone].end(), known);
    });
    zones = static_cast<int>(used.size());
    Numbers z = pick(values, used);
    const double centre = mean(z);
    const double spread = standardDeviation(z) * std::sqrt((zones - 1.0) / zones);
    if (zones < 3 || !(spread > 0))
        return;
    for (double& value : z)
        value = (value - centre) / spread;
    std::vector<int> position(values.size(), -1);
    for (int i = 0; i < zones; ++i)
        position[used[i]] = i;
    Graph rows = graph.merged(position, zones);
    for (Numbers& weights : rows.weights)
        for (const double total = std::reduce(weights.begin(), weights.end()); double& weight : weights)
            weight /= total;
    const auto lagOf = [&](int i, const Numbers& of) {
        double sum = 0;
        for (std::size_t k = 0; k < rows.neighbours[i].size(); ++k)
            sum += rows.weights[i][k] * of[rows.neighbours[i][k]];
        return sum;
    };
    const auto globalOf = [&](const Numbers& of) {
        double sum = 0;
        for (int i = 0; i < zones; ++i)
            sum += of[i] * lagOf(i, of);
        return sum / zones;
    };

    Random random(seed);
    global = globalOf(z);
    Tails globalTails;
    Numbers shuffled = z;
    for (int round = 0; round < permutations; ++round) {
        progress.check();
        random.shuffle(shuffled);
        globalTails.add(globalOf(shuffled), global);
    }
    globalP = globalTails.twoSided(permutations);

    Numbers pValues;
    for (int i = 0; i < zones; ++i) {
        progress.check();
        Numbers others = z;
        others.erase(others.begin() + i);
        const double observed = lagOf(i, z);
        Tails tails;
        for (int round = 0; round < permutations; ++round) {
            double lag = 0;
            for (int k = 0; k < std::ssize(rows.weights[i]); ++k) {
                std::swap(others[k], others[k + random.below(zones - 1 - k)]);
                lag += rows.weights[i][k] * others[k];
            }
            tails.add(lag, observed);
        }
        pValues.push_back(tails.twoSided(permutations));
    }
    pValues = falseDiscoveryAdjusted(pValues);
    for (int i = 0; i < zones; ++i) {
        const double lag = lagOf(i, z);
        local[used[i]] = z[i] * lag;
        localP[used[i]] = pValues[i];
        if (pValues[i] < falseDiscoveryRate)
            spots[used[i]] =
                z[i] > 0 ? (lag > 0 ? Spot::Hot : Spot::HighAmongLow) : (lag > 0 ? Spot::LowAmongHigh : Spot::Cold);
    }
}

} // namespace wayfold
