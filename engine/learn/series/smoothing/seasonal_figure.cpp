#include "engine/learn/series/smoothing/seasonal_figure.h"

#include <algorithm>
#include <cmath>

namespace wayfold {
namespace {

/// Continues `values` before `first` and after `last` with the slope that they have over the nearest `reach` steps.
void extendToTheEnds(Numbers& values, int first, int last, int reach) {
    reach = std::min(reach, last - first);
    const auto slopeFrom = [&](int t) {
        const double slope = (values[t + reach] - values[t]) / std::max(reach, 1);
        return std::isnan(slope) ? 0 : slope;
    };
    const double slopeBefore = slopeFrom(first);
    const double slopeAfter = slopeFrom(last - reach);
    for (int t = 0; t < first; ++t)
        values[t] = values[first] - slopeBefore * (first - t);
    for (int t = last + 1; t < std::ssize(values); ++t)
        values[t] = values[last] + slopeAfter * (t - last);
}

/// The centred mean over one period. A window with gaps holds only a part of the season, which `figure` makes up for.
Numbers trendUnder(const SeasonalFigure& figure, std::span<const double> values) {
    const auto count = static_cast<int>(values.size());
    const auto period = static_cast<int>(figure.season.size());
    Numbers sums(count + 1);
    Numbers weights(count + 1);
    for (int t = 0; t < count; ++t) {
        const double seasonal = figure.season[t % period];
        const bool isSeen = !std::isnan(values[t]);
        sums[t + 1] = sums[t] + (isSeen ? values[t] - (figure.multiplies ? 0 : seasonal) : 0);
        weights[t + 1] = weights[t] + (isSeen ? (figure.multiplies ? seasonal : 1) : 0);
    }
    const int half = period / 2;
    // Two windows, which are the same for an odd period and one step apart for an even one.
    const auto around = [&](const Numbers& running, int t) {
        return (running[t - half + period] - running[t - half]) +
               (running[t + half + 1] - running[t + half + 1 - period]);
    };
    Numbers trend(count);
    for (int t = half; t < count - half; ++t)
        trend[t] = around(weights, t) > 0 ? around(sums, t) / around(weights, t) : missing;
    extendToTheEnds(trend, half, count - half - 1, period);
    return trend;
}

Numbers departuresFromTrend(const SeasonalFigure& figure, std::span<const double> values) {
    Numbers departures = trendUnder(figure, values);
    for (std::size_t t = 0; t < values.size(); ++t) {
        const double trend = departures[t];
        departures[t] = figure.multiplies ? (trend > 0 ? values[t] / trend : missing) : values[t] - trend;
    }
    return departures;
}

struct PhaseMeans {
    /// Missing at a step of the season that has no value.
    Numbers means;
    /// The sum of the distances of each value from the mean of those that came before it.
    double surprise = 0;
};

/// Each season weighs `memory` times as much as its neighbour towards the `end`.
PhaseMeans meansByPhase(std::span<const double> values, std::size_t period, double memory = 1,
                        SeasonAt end = SeasonAt::End) {
    PhaseMeans found{.means = Numbers(period, missing)};
    Numbers weights(period);
    for (std::size_t i = 0; i < values.size(); ++i) {
        const std::size_t t = end == SeasonAt::Start ? values.size() - 1 - i : i;
        if (std::isnan(values[t]))
            continue;
        double& usual = found.means[t % period];
        double& weight = weights[t % period];
        if (weight == 0)
            usual = values[t];
        weight = memory * weight + 1;
        found.surprise += std::abs(values[t] - usual);
        usual += (values[t] - usual) / weight;
    }
    return found;
}

/// With the memory that best foretells each season from its neighbours. To rule out chance, one below 1 must lower the
/// deviance 2 n log(surprise) by 4.
Numbers meansNear(SeasonAt end, const Numbers& departures, std::size_t period) {
    PhaseMeans best = meansByPhase(departures, period, 1, end);
    best.surprise *= std::exp(-2.0 / countObserved(departures));
    for (const double memory : {0.95, 0.9, 0.8, 0.7, 0.6, 0.5})
        if (PhaseMeans other = meansByPhase(departures, period, memory, end); other.surprise < best.surprise)
            best = std::move(other);
    return best.means;
}

Numbers centredSeason(const Numbers& means, bool multiplies) {
    const double centre = mean(withoutMissing(means));
    return transformed(means, [&](double value) {
        if (std::isnan(value))
            return multiplies ? 1.0 : 0.0;
        return multiplies ? value / centre : value - centre;
    });
}

void analyseVariance(SeasonalFigure& figure, const Numbers& departures, const Numbers& means) {
    const double centre = mean(withoutMissing(departures));
    double between = 0;
    double within = 0;
    for (std::size_t t = 0; t < departures.size(); ++t)
        if (!std::isnan(departures[t])) {
            const double usual = means[t % means.size()];
            between += (usual - centre) * (usual - centre);
            within += (departures[t] - usual) * (departures[t] - usual);
        }
    figure.freedomBetween = countObserved(means) - 1;
    figure.freedomWithin = countObserved(departures) - countObserved(means);
    if (between > 0 && figure.freedomBetween > 0 && figure.freedomWithin > 0)
        figure.varianceRatio = (between / figure.freedomBetween) / (within / figure.freedomWithin);
}

} // namespace

SeasonalFigure SeasonalFigure::of(std::span<const double> values, int period, bool multiplies, SeasonAt part) {
    constexpr int roundsWithGaps = 4; // Only with gaps does the trend depend on the season.
    const int rounds = countObserved(values) < std::ssize(values) ? roundsWithGaps : 1;
    SeasonalFigure figure{.season = Numbers(period, multiplies ? 1 : 0), .multiplies = multiplies};
    Numbers departures;
    Numbers means;
    for (int round = 0; round < rounds; ++round) {
        departures = departuresFromTrend(figure, values);
        means = meansByPhase(departures, period).means;
        figure.season = centredSeason(means, multiplies);
    }
    analyseVariance(figure, departures, means);
    if (part != SeasonAt::Whole)
        figure.season = centredSeason(meansNear(part, departures, period), multiplies);
    return figure;
}

Numbers SeasonalFigure::removedFrom(std::span<const double> values) const {
    Numbers adjusted(values.begin(), values.end());
    for (std::size_t t = 0; t < adjusted.size() && !season.empty(); ++t) {
        const double seasonal = season[t % season.size()];
        adjusted[t] = multiplies ? values[t] / seasonal : values[t] - seasonal;
    }
    return adjusted;
}

bool arePositive(std::span<const double> values) {
    return std::ranges::none_of(values, [](double value) { return value <= 0; });
}

int countObserved(std::span<const double> values) {
    return static_cast<int>(std::ranges::count_if(values, [](double value) { return !std::isnan(value); }));
}

bool holdTwoSeasons(std::span<const double> values, int period) {
    if (period < 2 || std::ssize(values) / 2 < period)
        return false;
    const int phases = countObserved(meansByPhase(values, period).means);
    return 2 * countObserved(values) > 3 * phases;
}

} // namespace wayfold
