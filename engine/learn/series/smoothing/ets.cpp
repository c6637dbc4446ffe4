#include "engine/learn/series/smoothing/ets.h"

#include "engine/learn/series/smoothing/seasonal_figure.h"

namespace wayfold {
namespace {

/// Its level and trend are those of the first values without their season.
Smoother etsStartOf(std::span<const double> values, const SeasonalFigure& figure, SmoothedTrend trend) {
    constexpr std::size_t fewestSteps = 10;
    const std::size_t steps = std::min(values.size(), std::max(fewestSteps, 2 * figure.season.size()));
    const StraightLine line = StraightLine::through(figure.removedFrom(values.first(steps)));
    const bool slopes = trend != SmoothedTrend::Fixed && (line.start > 0 || !arePositive(values));
    return {.level = slopes ? line.start : line.mean,
            .trend = slopes ? line.slope : 0,
            .season = figure.season,
            .seasonMultiplies = figure.multiplies};
}

/// The variance and the seasonal figure count as parameters too. Infinite where the values are too few for them.
double aiccOf(const SmootherFit& fit, const SeasonalFigure& figure, int count) {
    const double parameters = fit.parameters + figure.freedomBetween + 1;
    const double spare = count - parameters - 1;
    return spare > 0 ? fit.deviance + 2 * parameters * count / spare : infinity;
}

/// Fits each trend and error with this season, and keeps what beats `best`.
void tryEtsForms(std::span<const double> values, const SeasonalFigure& figure, EtsFit& best) {
    const int count = countObserved(values);
    for (const SmoothedTrend trend : {SmoothedTrend::Fixed, SmoothedTrend::Linear, SmoothedTrend::Damped}) {
        const Smoother start = etsStartOf(values, figure, trend);
        const auto tryError = [&](bool isRelative) {
            SmootherFit fit = fitSmoother(values, start, trend, isRelative);
            if (const double aicc = aiccOf(fit, figure, count); aicc < best.aicc)
                best = {std::move(fit.smoother), trend, isRelative, aicc};
        };
        if (!figure.multiplies)
            tryError(false);
        if (arePositive(values))
            tryError(true);
    }
}

/// A season that changes is better started as it was at first than as it is on average.
void tryEarlySeason(std::span<const double> values, const SeasonalFigure& average, EtsFit& best) {
    const auto period = static_cast<int>(average.season.size());
    const SeasonalFigure early = SeasonalFigure::of(values, period, average.multiplies, SeasonAt::Start);
    if (early.season != average.season)
        tryEtsForms(values, early, best);
}

/// The first is no season at all.
std::vector<SeasonalFigure> etsSeasonsOf(std::span<const double> values, const std::vector<int>& periods) {
    std::vector<SeasonalFigure> figures(1);
    for (const int period : periods) {
        if (!holdTwoSeasons(values, period))
            continue;
        figures.push_back(SeasonalFigure::of(values, period, false, SeasonAt::Whole));
        if (arePositive(values))
            figures.push_back(SeasonalFigure::of(values, period, true, SeasonAt::Whole));
    }
    return figures;
}

} // namespace

EtsFit fitEts(std::span<const double> values, const std::vector<int>& periods) {
    const std::vector<SeasonalFigure> figures = etsSeasonsOf(values, periods);
    EtsFit best{.smoother = {.level = values.front()}};
    for (const SeasonalFigure& figure : figures)
        tryEtsForms(values, figure, best);
    for (const SeasonalFigure& figure : figures)
        if (!figure.season.empty() && figure.season.size() == best.smoother.season.size())
            tryEarlySeason(values, figure, best);
    return best;
}

} // namespace wayfold
