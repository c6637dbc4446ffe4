#include "engine/core/dates.h"
#include "engine/forecast/ahead/ahead_views.h"
#include "engine/forecast/ahead/backtest_views.h"
#include "engine/kinds/zones/views.h"
#include "engine/result/figure_summary.h"

namespace wayfold {
namespace {

Numbers stepByStep(const Matrix& values) {
    return toNumbers(values.transpose().reshaped());
}

Numbers knownOf(const Vector& values) {
    return withoutMissing(toNumbers(values));
}

} // namespace

ZoneForecasts::ZoneForecasts(const ZoneScale& scale, const ScoreBook& book, std::string ofModel, int horizon,
                             int stepsBeyond)
    : model(std::move(ofModel)) {
    const History& history = *scale.history;
    const SeriesRows& rows = book.data().series;
    const int firstRow = rowsOf(book.folds().front().split, book.judgedOn()).front();
    firstStep = rows.steps[firstRow];
    judgedSteps = history.steps() - firstStep;
    actual = forecast = Matrix::Constant(judgedSteps + stepsBeyond, history.zones(), missing);
    const Matrix& predictions = book.contender(model).predictions;
    dataRows.assign(static_cast<std::size_t>(judgedSteps) * history.zones(), -1);
    for (int row = firstRow; row < predictions.rows(); ++row) {
        if (rows.aheadOf(row) != horizon)
            continue;
        actual(rows.steps[row] - firstStep, rows.zones[row]) = book.data().target[row];
        forecast(rows.steps[row] - firstStep, rows.zones[row]) = predictions(row, 0);
        dataRows[(rows.steps[row] - firstStep) * history.zones() + rows.zones[row]] = row;
    }
}

ZoneForecasts::ZoneForecasts(const ZonePlan& plan, const RegressionRun& run, std::string ofModel,
                             const Progress& progress, const Study& study, const JobPool& pool)
    : ZoneForecasts(plan.scales.front(), run.book, std::move(ofModel), plan.spec.horizons().shortest(),
                    plan.spec.forecastSteps) {
    outlook = Outlook::of({study, run.prepared, run.book.folds().front(), run.book.contenders(), progress},
                          plan.scales.front().maker, model, plan.spec.forecastSteps, pool);
    forecast.bottomRows(plan.spec.forecastSteps) = outlook.value;
}

ZoneForecasts::ZoneForecasts(const AheadRun& run)
    : model(run.forecasts().model), firstStep(run.task().dates.testFrom), outlook(outlookOf(run)) {
    const History& history = *run.task().history;
    const JoinedBacktests joined = JoinedBacktests::of(history, run.forecasts().backtests, Step{firstStep});
    judgedSteps = history.steps() - firstStep;
    actual = forecast = Matrix::Constant(judgedSteps + run.task().ahead, history.zones(), missing);
    actual.topRows(judgedSteps) = joined.actual;
    forecast << joined.forecast, outlook.value;
}

Blocking blockingByZone(const ZonePlan& plan, const Dataset& data) {
    const Numbers totals = plan.totals();
    std::vector<int> zones = data.series.zones;
    std::replace_if(zones.begin(), zones.end(), [&](int zone) { return totals[zone] == 0; }, -1);
    return blockingBy(zoneBlocks(), zones);
}

Map baseMap(const ZonePlan& plan) {
    Map map = mapOfZones(plan.zones);
    map.attributes.place = plan.isTimed() ? Place::Ordinary : Place::Key;
    const bool arriving = plan.spec.hasFlows() && plan.spec.measure == DemandSpec::Measure::Attraction;
    addMeasure(map, "trips", arriving ? tr("Trips attracted") : tr("Trips produced"), plan.totals(), 0).inReport = true;
    map.attributes.addingUp({"trips"});
    for (const Flow& flow : plan.flows)
        addFlow(map, flow.origin, flow.destination, flow.trips);
    return map;
}

void addAttributes(const ZonePlan& plan, Map& map) {
    addAttributes(plan.zones, map);
}

void addForecastViews(const ZonePlan& plan, const ZoneForecasts& forecasts, Map& map, Result& result) {
    const Matrix residuals = forecasts.residuals();
    Numbers errors;
    Numbers relative;
    Numbers biases;
    Numbers spreads;
    for (int zone = 0; zone < map.size(); ++zone) {
        const Numbers actual = knownOf(forecasts.actual.col(zone));
        errors.push_back(mean(knownOf(residuals.col(zone).cwiseAbs())));
        relative.push_back(mean(actual) > 0 ? errors.back() / mean(actual) : missing);
        biases.push_back(mean(knownOf(residuals.col(zone))));
        spreads.push_back(standardDeviation(actual));
    }
    addMeasure(map, "wape", tr("Relative error (WAPE)"), relative, 3).inReport = true;
    addMeasure(map, "mae", tr("Mean absolute error"), errors, 2);
    addMeasure(map, "bias", tr("Mean of actual − forecast"), biases, 2, true);
    map.attributes.caption = say(tr("Trips are over all the data. Errors are those of %1 from %2 on, in trips a step."),
                                 quotedModel(forecasts.model), formatDate(plan.history().timeOf(forecasts.firstStep)));

    for (int step = 0; step < forecasts.actual.rows(); ++step)
        map.times.push_back(plan.history().axis().fullLabelOf(Step{forecasts.firstStep + step}));
    map.knownTimes = forecasts.judgedSteps;
    map.rows = forecasts.dataRows;
    map.colour = result.model(forecasts.model).colour;
    if (map.times.size() > 1) {
        map.layers.push_back(MapLayer::ofNumbers("actual", tr("Demand, step by step"), stepByStep(forecasts.actual)));
        map.layers.push_back(
            MapLayer::ofNumbers("forecast", tr("Forecast, step by step"), stepByStep(forecasts.forecast)));
        map.layers.back().edges = (map.layers.end() - 2)->edges; // The same colours mean the same counts.
        map.layers.push_back(MapLayer::ofNumbers("residual", tr("Actual − forecast, step by step"),
                                                 stepByStep(forecasts.actual - forecasts.forecast), true));
        Figure& total = result.figures.emplace_back(map.seriesOf(allRows(map.size())));
        total.place = plan.ahead ? Place::Leading : Place::Key;
        total.panels.front().x.title = tr("Time");
        total.caption = plan.ahead
                            ? say(tr("The test period's backtests of %1, laid end to end, and then its forecast."),
                                  quotedModel(forecasts.model))
                            : say(tr("All zones together, as forecast by %1. Steps ahead: %2."),
                                  quotedModel(forecasts.model), plan.spec.horizons().shortest());
    }

    Series points{.name = tr("Zones"), .colour = map.colour, .style = Series::Style::Points, .inLegend = false};
    points.features = rowsWhere(map.size(), [&](int zone) { return spreads[zone] > 0; });
    for (const int zone : points.features) {
        points.x.push_back(spreads[zone] * spreads[zone]);
        points.y.push_back(errors[zone]);
        points.labels.push_back(map.names[zone]);
        Index worstStep = 0;
        residuals.col(zone).cwiseAbs().maxCoeff<Eigen::PropagateNumbers>(&worstStep);
        if (!forecasts.dataRows.empty())
            points.rows.push_back(forecasts.dataRows[worstStep * map.size() + zone]);
    }
    if (points.x.size() > 1)
        result.figures.push_back(
            {.id = "error_against_variance",
             .title = tr("Error against variance"),
             .caption = tr(
                 "Each dot is a zone. Those high above the others are harder to forecast than their swings explain."),
             .panels = {{.x = {tr("Variance of demand (trips²)")},
                         .y = {tr("Mean absolute error (trips)"), 0},
                         .series = {points}}},
             .offersLogX = true,
             .startsLogX = true,
             .summary = summaryOfLabelledPoints(points),
             .question = Question::WhereAndWhen});
}

} // namespace wayfold
