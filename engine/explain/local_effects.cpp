#include "engine/explain/local_effects.h"

#include "engine/core/random.h"

#include <algorithm>
#include <cmath>

namespace wayfold {
namespace {

/// Observed values, without the outer percent on either side, which would set the axis and rest on few rows.
Numbers edgesOf(const Numbers& rising) {
    constexpr int intervals = 10;
    Numbers edges;
    for (const double share : evenSteps(0.01, 0.99, intervals + 1))
        edges.push_back(rising[std::lround(share * static_cast<double>(rising.size() - 1))]);
    edges.erase(std::unique(edges.begin(), edges.end()), edges.end());
    return edges.size() > 1 ? edges : Numbers{rising.front(), rising.back()};
}

/// -1 outside the edges.
int intervalOf(const Numbers& edges, double value) {
    const bool isInside = value >= edges.front() && value <= edges.back();
    if (!isInside)
        return -1;
    return static_cast<int>(std::lower_bound(edges.begin() + 1, edges.end(), value) - edges.begin()) - 1;
}

/// Intervals × outputs.
Matrix meanRises(const Dial& dial, const Numbers& edges, std::uint64_t seed) {
    const Rows inside =
        rowsWhere(std::ssize(dial.values), [&](int i) { return intervalOf(edges, dial.values[i]) >= 0; });
    Random random(seed);
    Matrix sums;
    Vector counts = Vector::Zero(std::ssize(edges) - 1);
    for (int pass = 0; pass < dial.passes; ++pass) {
        Numbers from(dial.values.size(), missing);
        Numbers to = from;
        for (const int row : inside) {
            const int interval = intervalOf(edges, dial.values[row]);
            const int goesUp = random.below(2);
            from[row] = edges[interval + 1 - goesUp];
            to[row] = edges[interval + goesUp];
        }
        const Matrix changes = dial.predictAt(to) - dial.predictAt(from);
        if (pass == 0)
            sums = Matrix::Zero(counts.size(), changes.cols());
        for (const int row : inside) {
            const int interval = intervalOf(edges, dial.values[row]);
            sums.row(interval) += (to[row] > from[row] ? 1.0 : -1.0) * changes.row(row);
            ++counts[interval];
        }
    }
    return sums.array().colwise() / counts.array().max(1);
}

/// `atRows` is the curve at each row's own value.
void centre(const Matrix& atRows, EffectCurve& curve) {
    const Eigen::RowVectorXd means = atRows.colwise().mean();
    curve.effects.rowwise() -= means;
    curve.strength = (atRows.rowwise() - means).cwiseAbs().colwise().mean().maxCoeff();
}

EffectCurve effectOfLevels(const Dial& dial) {
    constexpr std::size_t mostLevels = 12;
    Numbers rarity(dial.levels.size());
    for (const double level : dial.values)
        --rarity[static_cast<std::size_t>(level)];
    Rows common = risingOrder(rarity);
    common.resize(std::min(common.size(), mostLevels));
    std::erase_if(common, [&](int level) { return rarity[level] == 0; });
    std::sort(common.begin(), common.end());

    const int count = static_cast<int>(common.size());
    EffectCurve curve{dial.id, evenSteps(1, count, count), pick(dial.levels, common)};
    Rows positionOfRows;
    for (int i = 0; i < count; ++i) {
        const Matrix predictions = dial.predictAt(Numbers(dial.values.size(), common[i]));
        curve.effects.conservativeResize(count, predictions.cols());
        curve.effects.row(i) = predictions.colwise().mean();
        positionOfRows.insert(positionOfRows.end(), static_cast<std::size_t>(-rarity[common[i]]), i);
    }
    centre(pickRows(curve.effects, positionOfRows), curve);
    return curve;
}

} // namespace

EffectCurve effectOf(const Dial& dial, std::uint64_t seed) {
    const Numbers rising = sorted(withoutMissing(dial.values));
    if (rising.empty() || rising.front() == rising.back())
        return {dial.id};
    if (!dial.levels.empty())
        return effectOfLevels(dial);

    EffectCurve curve{dial.id, edgesOf(rising)};
    const Matrix rises = meanRises(dial, curve.x, seed);
    curve.effects = Matrix::Zero(std::ssize(curve.x), rises.cols());
    for (Index interval = 0; interval < rises.rows(); ++interval)
        curve.effects.row(interval + 1) = curve.effects.row(interval) + rises.row(interval);

    Matrix atRows(rising.size(), rises.cols());
    for (Index i = 0; i < atRows.rows(); ++i) {
        const double value = std::clamp(rising[i], curve.x.front(), curve.x.back());
        const int interval = intervalOf(curve.x, value);
        const double along = (value - curve.x[interval]) / (curve.x[interval + 1] - curve.x[interval]);
        atRows.row(i) = curve.effects.row(interval) + along * rises.row(interval);
    }
    centre(atRows, curve);
    return curve;
}

} // namespace wayfold
