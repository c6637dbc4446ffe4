#include "engine/kinds/zones/pairs/pair_forecasts.h"

#include "engine/kinds/zones/pairs/pair_scores.h"
#include "engine/kinds/zones/pairs/pair_views.h"
#include "engine/result/pair_matrices.h"

namespace wayfold {
namespace {

/// The test backtests are scored with intervals from the validation backtests alone. Returns the errors of both.
PairErrors backtestPairs(const PairSplit& split, const AheadForecasts& origins, Result& result) {
    constexpr int mostOfEach = 40;
    PairErrors errors;
    for (const AheadForecast* backtest : someBacktests(origins.backtests, Sample::Validation, mostOfEach))
        errors.add(split, split.of(*backtest));

    const PairIntervals intervals(errors, origins.level);
    PairScores scores(split);
    for (const AheadForecast* backtest : someBacktests(origins.backtests, Sample::Test, mostOfEach)) {
        const PairForecast forecast = split.of(*backtest);
        scores.add(forecast, intervals);
        errors.add(split, forecast);
    }
    if (scores.hasTrips())
        result.tables.push_back(scores.table(origins.level));
    return errors;
}

Sentence captionOfPairs(const PairSplit& split, const AheadForecasts& origins) {
    Sentence caption = say(tr("Each origin's forecast by %1, split over its destinations, with %2% intervals."),
                           quotedModel(origins.model), 100 * origins.level);
    if (split.roundsToWholeTrips())
        caption += " " + tr("Forecasts are rounded to whole trips, as far as the origin's sum allows. To sum a small "
                            "pair over many steps, take the mean.");
    return caption;
}

void renameOriginsTable(Result& result) {
    for (ResultTable& table : result.tables) {
        if (table.id == pairForecastId) {
            table.id = "forecast_origins";
            table.title = tr("Forecast of each origin");
        }
    }
}

} // namespace

void addPairForecasts(const ZonePlan& plan, const AheadForecasts& origins, const Progress& progress, Map& map,
                      Result& result) {
    const std::string stage = tr("Forecasting the pairs");
    progress.report(stage, 0);
    const PairSplit split(*plan.pairs, plan.history(), origins.backtests, progress);
    progress.report(stage, 0.4);
    const PairIntervals intervals(backtestPairs(split, origins, result), origins.level);
    progress.report(stage, 0.8);
    const PairForecast future = split.of(origins.future);

    renameOriginsTable(result);
    result.tables.push_back(largestFlowsTable(split, future, plan.zones));
    result.tables.push_back(pairForecastTable(split, future, intervals, plan.zones));
    result.tables.back().caption = captionOfPairs(split, origins);
    mapForecastFlows(split, future, map);
    if (!exportsMatrixOfEachStep(plan.zones.size(), future.steps()))
        result.findings.push_back(
            {Severity::Note, tr("A matrix of %1 zones for each of %2 steps is too much for an OMX file, so only their "
                                "sum is exported as one. forecast.csv has every step.")
                                 .arg(plan.zones.size(), future.steps())});
}

} // namespace wayfold
