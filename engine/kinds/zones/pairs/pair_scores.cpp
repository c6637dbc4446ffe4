#include "engine/kinds/zones/pairs/pair_scores.h"

#include "engine/result/result_table_builder.h"
#include "engine/series/season_lengths.h"

#include <algorithm>

namespace wayfold {

void PairScores::add(const PairForecast& backtest, const PairIntervals& intervals) {
    for (int column = 0; column < backtest.steps(); ++column) {
        const Vector actual = split_.actualOf(backtest, column);
        trips_ += actual.array().isNaN().select(0, actual).sum();
        addErrors(actual, backtest.value.col(column), forecast_);
        addErrors(actual, backtest.mean.col(column), mean_);
        addNaiveRules(actual, backtest.known, backtest.stepOf(column));
        for (int pair = 0; pair < actual.size(); ++pair) {
            if (std::isnan(actual[pair]) || backtest.value(pair, column) < 1)
                continue;
            const auto [low, high] = intervals.of(backtest, pair, column);
            busy_ += std::isnan(high) ? 0 : 1;
            held_ += low <= actual[pair] && actual[pair] <= high ? 1 : 0;
        }
    }
}

void PairScores::addErrors(const Vector& actual, const Vector& forecast, Errors& errors) const {
    const Vector residuals = actual.array().isNaN().select(0, actual - forecast);
    errors.ofPairs += residuals.cwiseAbs().sum();
    errors.ofDestinations += split_.trips().byDestination(residuals).cwiseAbs().sum();
}

/// A season in which the origin has a gap is passed over.
void PairScores::addNaiveRules(const Vector& actual, Step known, Step step) {
    constexpr int seasons = 4;
    const History& history = split_.history();
    const PairTrips& trips = split_.trips();
    const int season = SeasonLengths::of(history.axis(), known + 1).main;
    std::vector<std::pair<Step, Vector>> earlier;
    for (Step back = wholePeriodsBefore(step, season, step - known); back >= 0 && earlier.size() < seasons;
         back = back - season)
        earlier.emplace_back(back, trips.tripsAt(back));

    Vector last = Vector::Zero(trips.size());
    Vector middle = last;
    Numbers values;
    for (int pair = 0; pair < trips.size(); ++pair) {
        values.clear();
        for (const auto& [back, seen] : earlier)
            if (!history.isGap(back, SeriesId{trips.pairs()[pair].origin}))
                values.push_back(seen[pair]);
        if (values.empty())
            continue;
        last[pair] = values.front();
        std::ranges::sort(values);
        middle[pair] = quantileOfSorted(values, 0.5);
    }
    addErrors(actual, last, lastSeason_);
    addErrors(actual, middle, median_);
}

ResultTable PairScores::table(double level) const {
    ResultTableBuilder table({{"method", tr("Method")},
                              {"wape", tr("WAPE of pairs"), 3},
                              {"wape_destinations", tr("WAPE of destinations"), 3},
                              {"coverage", tr("Coverage"), 3}});
    const auto addRow = [&](const std::string& method, const Errors& errors, double coverage = missing) {
        table.add({method, errors.ofPairs / trips_, errors.ofDestinations / trips_, coverage});
    };
    addRow(tr("Forecast"), forecast_, busy_ > 0 ? held_ / busy_ : missing);
    if (split_.roundsToWholeTrips())
        addRow(tr("Forecast before rounding"), mean_);
    addRow(tr("The pair's last season"), lastSeason_);
    addRow(tr("Median of the pair's last four seasons"), median_);
    return table.finish("pair_scores", tr("Accuracy of the pairs"),
                        tr("On the backtests of the test period, step by step. A destination is the sum of the pairs "
                           "that end there. Coverage is that of the %1% intervals, for forecasts of a trip or more.")
                            .arg(100 * level));
}

} // namespace wayfold
