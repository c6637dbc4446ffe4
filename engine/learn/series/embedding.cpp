#include "engine/learn/series/embedding.h"

#include "engine/core/point_index.h"

#include <algorithm>
#include <cmath>

namespace wayfold {
namespace {

/// -1 for a missing value.
std::vector<int> binsOf(const Numbers& values, int count) {
    const Numbers rising = sorted(withoutMissing(values));
    std::vector<int> bins;
    for (const double value : values)
        bins.push_back(std::isnan(value)
                           ? -1
                           : static_cast<int>((std::lower_bound(rising.begin(), rising.end(), value) - rising.begin()) *
                                              count / std::ssize(rising)));
    return bins;
}

double entropyOf(const Numbers& counts, double total) {
    double bits = 0;
    for (const double count : counts)
        bits -= count > 0 ? count / total * std::log2(count / total) : 0;
    return bits;
}

} // namespace

Numbers mutualInformation(const Numbers& earlier, const Numbers& later, int maxLag) {
    const int count = std::clamp(static_cast<int>(std::sqrt(static_cast<double>(later.size()) / 10)), 2, 16);
    const std::vector<int> from = binsOf(earlier, count);
    const std::vector<int> to = binsOf(later, count);
    Numbers curve;
    for (int lag = 0; lag <= maxLag; ++lag) {
        Numbers ofEarlier(count);
        Numbers ofLater(count);
        Numbers joint(ofEarlier.size() * ofLater.size());
        double total = 0;
        for (std::size_t t = lag; t < to.size(); ++t) {
            if (from[t - lag] < 0 || to[t] < 0)
                continue;
            ++ofEarlier[from[t - lag]];
            ++ofLater[to[t]];
            ++joint[from[t - lag] * count + to[t]];
            ++total;
        }
        curve.push_back(entropyOf(ofEarlier, total) + entropyOf(ofLater, total) - entropyOf(joint, total));
    }
    return curve;
}

int firstMinimum(const Numbers& information) {
    constexpr double noise = 0.02; // bits
    for (int lag = 2, lowest = 1; lag < std::ssize(information); ++lag) {
        if (information[lag] > information[lowest] + noise)
            return lowest;
        lowest = information[lag] < information[lowest] ? lag : lowest;
    }
    return 0;
}

Numbers falseNeighbourShares(const Numbers& series, int delay, int maxDimension, const Progress& progress) {
    constexpr double jumpRatio = 15;
    constexpr double farInSpreads = 2;
    constexpr std::size_t mostQueries = 1000;
    constexpr std::size_t mostPoints = 20'000;
    // A point is the `maxDimension` values before a step, and then the step's own.
    Rows steps = rowsWhere(std::ssize(series), [&](int t) {
        for (int k = 0; k <= maxDimension; ++k)
            if (t < k * delay || std::isnan(series[t - k * delay]))
                return false;
        return true;
    });
    steps.resize(std::min(steps.size(), mostPoints));
    const double spread = standardDeviation(withoutMissing(series));
    Numbers shares;
    for (int m = 1; m <= maxDimension; ++m) {
        const Matrix points = Matrix::NullaryExpr(m, std::ssize(steps),
                                                  [&](Index k, Index i) { return series[steps[i] - (k + 1) * delay]; });
        const PointIndex index(points, allRows(points.cols()));
        double falses = 0;
        double judged = 0;
        for (std::size_t query = 0; query < steps.size(); query += steps.size() / mostQueries + 1) {
            progress.check();
            const auto squaredDistanceTo = [&](int i) {
                double squares = 0;
                for (int k = 0; k < m; ++k)
                    squares += std::pow(points(k, i) - points(k, query), 2);
                // Steps close in time are neighbours for that reason alone.
                return squares > 0 && std::abs(steps[i] - steps[query]) > delay ? squares : missing;
            };
            for (const int nearest : index.nearest(points.col(query), 1, squaredDistanceTo)) {
                const double least = squaredDistanceTo(nearest);
                const double added = std::pow(series[steps[nearest]] - series[steps[query]], 2);
                falses += added > jumpRatio * jumpRatio * least || std::sqrt(least + added) > farInSpreads * spread;
                ++judged;
            }
        }
        shares.push_back(falses / std::max(judged, 1.0));
    }
    return shares;
}

int embeddingDimension(const Numbers& shares) {
    const double least = *std::min_element(shares.begin(), shares.end());
    return 1 + rowsWhere(std::ssize(shares), [&](int m) { return shares[m] <= least + 0.01; }).front();
}

} // namespace wayfold
