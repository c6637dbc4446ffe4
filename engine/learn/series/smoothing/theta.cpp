#include "engine/learn/series/smoothing/theta.h"

#include "engine/learn/series/smoothing/seasonal_figure.h"
#include "engine/learn/series/smoothing/smoother_fit.h"

namespace wayfold {
namespace {

/// An F-test at 5%, through Paulson's normal approximation. The ratio must also exceed 2: below that, the noise in the
/// figure adds more to a forecast's error than its season takes away.
bool passesSeasonTest(const SeasonalFigure& figure) {
    constexpr double leastRatio = 2;
    constexpr double criticalScore = 1.645;
    if (figure.varianceRatio <= leastRatio)
        return false;
    const double between = 2.0 / (9 * figure.freedomBetween);
    const double within = 2.0 / (9 * figure.freedomWithin);
    const double inverseRoot = 1 / std::cbrt(figure.varianceRatio);
    const double score =
        (1 - within - (1 - between) * inverseRoot) / std::sqrt(within + between * inverseRoot * inverseRoot);
    return score > criticalScore;
}

/// Of factors, unless one is so small that dividing by it would blow up the noise.
SeasonalFigure latestFigureOf(std::span<const double> values, int period) {
    constexpr double leastFactor = 0.01;
    if (arePositive(values)) {
        SeasonalFigure factors = SeasonalFigure::of(values, period, true, SeasonAt::End);
        if (std::ranges::min(factors.season) >= leastFactor)
            return factors;
    }
    return SeasonalFigure::of(values, period, false, SeasonAt::End);
}

SeasonalFigure thetaSeasonOf(std::span<const double> values, const std::vector<int>& periods) {
    for (const int period : periods) {
        if (!holdTwoSeasons(values, period))
            continue;
        SeasonalFigure figure = latestFigureOf(values, period);
        if (passesSeasonTest(figure))
            return figure;
    }
    return {};
}

} // namespace

Smoother fitTheta(std::span<const double> values, const std::vector<int>& periods) {
    constexpr int fewestValues = 4; // One more than the level, its rate and the slope.
    if (countObserved(values) < fewestValues)
        return {.level = values.front()};
    SeasonalFigure figure = thetaSeasonOf(values, periods);
    const Numbers adjusted = figure.removedFrom(values);
    const StraightLine line = StraightLine::through(adjusted);
    const Smoother start{.level = line.start, .trend = line.slope / 2};
    Smoother smoother = fitSmoother(adjusted, start, SmoothedTrend::Fixed, false).smoother;
    smoother.season = std::move(figure.season);
    smoother.seasonMultiplies = figure.multiplies;
    return smoother;
}

} // namespace wayfold
