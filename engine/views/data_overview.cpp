#include "engine/views/data_overview.h"
#include "engine/result/shown_alternatives.h"

#include <algorithm>
#include <map>

namespace wayfold {
namespace {

Figure ofChoices(const Dataset& data) {
    Vector chosen = Vector::Zero(std::ssize(data.choice.alternatives));
    for (Index row = 0; row < data.rows(); ++row)
        chosen[data.chosen(row)] += data.weights[row];
    const Rows shown = largestAmong(chosen);
    const auto count = static_cast<int>(shown.size());
    const Series bars{.colour = 0,
                      .style = Series::Style::Bars,
                      .x = pick(toNumbers(100 * chosen / chosen.sum()), shown),
                      .y = evenSteps(1, count, count),
                      .inLegend = false};
    return {.title = count < chosen.size() ? tr("Shares of the most chosen alternatives") : tr("Shares of the choices"),
            .panels = {{.x = {tr("Share (%)"), 0},
                        .y = {.categories = pick(data.choice.alternatives, shown)},
                        .series = {bars}}},
            .summary =
                tr("There are %1 choices.")
                    .arg(formatNumber(data.choice.areCounts ? chosen.sum() : static_cast<double>(data.rows()), 0))};
}

/// Counts are summed over the places and speeds are averaged. A long history is shown in blocks of whole seasons.
Figure ofSeries(const History& history) {
    constexpr int mostPoints = 800;
    const TimeAxis axis = history.axis();
    int block = 1;
    if (history.steps() > mostPoints)
        block = history.steps() > mostPoints * axis.shortestSeason() ? axis.longestSeason() : axis.shortestSeason();
    Series line{.colour = 0, .inLegend = false};
    Strings times;
    for (Step first{0}; first < history.end(); first = first + block) {
        Numbers ofSteps;
        for (Step step = first; step < std::min(first + block, history.end()); ++step) {
            const Numbers known = withoutMissing(toNumbers(history.observed.row(step)));
            if (!known.empty())
                ofSteps.push_back(history.isCount ? toVector(known).sum() : mean(known));
        }
        times.push_back(block > 1 ? formatDate(axis.timeOf(first).seconds) : axis.labelOf(first));
        line.x.push_back(static_cast<double>(times.size()));
        line.y.push_back(mean(ofSteps));
    }
    const std::string quantity = history.isCount ? tr("Trips in a step") : tr("Mean speed");
    return {.title = block > 1 ? tr("%1, averaged over %2 steps").arg(quantity, block) : quantity,
            .panels = {{.x = {.categories = times}, .y = {.low = 0}, .series = {line}}},
            .summary =
                history.isCount
                    ? tr("In all there are %1 trips.").arg(std::round(toVector(withoutMissing(history.totals())).sum()))
                    : tr("The mean is %1.").arg(formatShort(mean(withoutMissing(line.y))))};
}

Figure ofMarket(const Dataset& data) {
    std::map<int, double> sales;
    for (Index row = 0; row < data.rows(); ++row)
        sales[data.market.periods[row]] += data.target[row];
    Series line{.colour = 0, .style = Series::Style::LineWithPoints, .inLegend = false};
    for (const auto& [period, sum] : sales) {
        line.x.push_back(period + 1);
        line.y.push_back(sum);
    }
    return {.title = tr("Sales in each period"),
            .panels = {{.x = {tr("Period")}, .y = {.low = 0}, .series = {line}}},
            .summary = tr("In all there are %1 sales.").arg(std::round(data.target.sum()))};
}

/// The outer bins also hold the lowest and the highest hundredth.
Figure ofValues(const Dataset& data) {
    constexpr int bins = 20;
    const Numbers rising = sorted(toNumbers(data.target));
    const double low = quantileOfSorted(rising, 0.01);
    const double high = std::max(quantileOfSorted(rising, 0.99), low + 1);
    Series bars{.colour = 0,
                .style = Series::Style::Histogram,
                .x = evenSteps(low, high, bins + 1),
                .y = Numbers(bins),
                .inLegend = false};
    for (const double value : rising)
        ++bars.y[static_cast<std::size_t>(std::clamp((value - low) / (high - low) * bins, 0.0, bins - 1.0))];
    return {.title = tr("The values to predict"),
            .panels = {{.y = {tr("Rows"), 0}, .series = {bars}}},
            .summary = tr("The mean is %1.").arg(formatShort(data.target.mean()))};
}

} // namespace

Figure overviewOf(const Dataset& data) {
    Figure figure = data.isChoice()               ? ofChoices(data)
                    : data.series.history         ? ofSeries(*data.series.history)
                    : data.market.periods.empty() ? ofValues(data)
                                                  : ofMarket(data);
    figure.id = "data_overview";
    return figure;
}

} // namespace wayfold
