#include "engine/forecast/ahead/backtest_views.h"

#include "engine/combine/combiner.h"
#include "engine/evaluate/metrics.h"
#include "engine/fitting/tuning.h"
#include "engine/forecast/ahead/season_heatmap.h"
#include "engine/forecast/time_views.h"
#include "engine/result/figure_summary.h"
#include "engine/result/result_table_builder.h"
#include "engine/views/weight_curves.h"

namespace wayfold {
namespace {

std::string nameOfUnit(const TimeAxis& axis, int steps) {
    const StepLength length = axis.length();
    if (steps * length.months == 12)
        return tr("years");
    if (steps * length.months == 1)
        return tr("months");
    if (steps * length.seconds == 7 * secondsPerDay)
        return tr("weeks");
    return steps * length.seconds == secondsPerDay ? tr("days") : tr("spans of %1").arg(axis.spanOf(steps));
}

void addOriginScores(const AheadRun& run, Result& result) {
    const AheadTask& task = run.task();
    const RegressionRun& tested = run.backtests();
    const Metric metric = findMetric(task.request.metric);
    std::vector<Rows> rowsOfOrigin(task.dates.origins.size());
    for (int row = 0; row < std::ssize(task.originOfRow); ++row)
        rowsOfOrigin[task.originOfRow[row]].push_back(row);
    std::erase_if(rowsOfOrigin, [](const Rows& rows) { return rows.empty(); });

    Panel panel{.x = {tr("Forecast from")}, .y = {metric.label, 0}};
    for (const std::string& model : tested.models)
        panel.series.push_back(lineOfModel(tested, model));
    for (const Rows& rows : rowsOfOrigin) {
        const BacktestDates::Origin& origin = task.dates.origins[task.originOfRow[rows.front()]];
        panel.x.categories.push_back(task.history->axis().labelOf(origin.known + 1));
        const auto position = static_cast<double>(panel.x.categories.size());
        if (origin.sample == Sample::Test && panel.bands.empty())
            panel.bands.push_back({tr("Test"), position - 0.5, static_cast<double>(rowsOfOrigin.size()) + 0.5});
        for (std::size_t m = 0; m < tested.models.size(); ++m) {
            const Matrix& predictions = tested.book.contender(tested.models[m]).predictions;
            panel.series[m].x.push_back(position);
            panel.series[m].y.push_back(valueOf(score(tested.data(), predictions, rows), metric.id));
        }
    }
    result.figures.push_back(
        {.id = "origins",
         .title = tr("Error of each backtest"),
         .caption = tr("Each backtest forecasts %1 from what was known by then. Dashed lines are naive baselines.")
                        .arg(task.history->axis().spanOf(task.dates.reach())),
         .panels = {panel},
         .summary = summaryOfContest(panel)});
}

void addFinalMembers(const AheadRun& run, Result& result) {
    ResultTableBuilder table({headingOf(Meaning::Model, "ensemble", tr("Ensemble")),
                              modelHeading(),
                              {"weight_in_test", tr("Weight in the test"), 2},
                              {"weight", tr("Weight in the forecast"), 2}});
    const RegressionRun& tested = run.backtests();
    bool hasAny = false;
    for (const Contender* ensemble : finishers(run.finalModels())) {
        if (!ensemble->combiner || ensemble->combiner->followsErrors())
            continue;
        const auto meanWeights = [&](const Contender& fit) -> Vector {
            return fit.combiner->weightsFor(tested.data()).colwise().mean();
        };
        const Vector weights = meanWeights(*ensemble);
        const Vector before = meanWeights(tested.book.contender(ensemble->name));
        for (const int m : risingOrder(toNumbers(-weights)))
            table.add({ensemble->name, ensemble->members[m], before[m], weights[m]});
        hasAny = true;
    }
    if (hasAny)
        result.tables.push_back(table.finish("members", tr("Members of the ensembles"),
                                             tr("The weights in the test come from the validation backtests, and those "
                                                "in the forecast from all backtests."),
                                             Question::Why));
}

} // namespace

JoinedBacktests JoinedBacktests::of(const History& history, const std::vector<AheadForecast>& backtests, Step from) {
    JoinedBacktests joined{from, history.observed.bottomRows(history.end() - from)};
    joined.forecast = Matrix::Constant(joined.actual.rows(), history.zones(), missing);
    Step next = from;
    for (std::size_t k = 0; k < backtests.size(); ++k) {
        const AheadForecast& backtest = backtests[k];
        // Of those that reach the next step, the latest.
        if (backtest.known + 1 < from || (k + 1 < backtests.size() && backtests[k + 1].known < next))
            continue;
        const Step first = std::max(next, backtest.known + 1);
        next = std::max(first, backtest.known + 1 + static_cast<int>(backtest.value.rows()));
        joined.forecast.middleRows(first - from, next - first) = backtest.value.bottomRows(next - first);
    }
    joined.actual = joined.forecast.array().isNaN().select(missing, joined.actual);
    return joined;
}

Units unitsOf(const AheadRun& run) {
    const AheadTask& task = run.task();
    const TimeAxis axis = task.history->axis();
    const int steps = unitOfBacktests(*task.history, task.ahead);
    const Step first = task.dates.testFrom;
    // A remnant joins the last whole unit.
    const int last = std::max((task.history->end() - first) / steps - 1, 0);
    return {nameOfUnit(axis, steps), transformed(run.backtests().data().series.steps, [&](int step) {
                return step < first ? -1 : std::min((Step{step} - first) / steps, last);
            })};
}

void addBacktestViews(const AheadRun& run, const Strings& rankMetrics, std::vector<Blocking> blockings,
                      Result& result) {
    const AheadTask& task = run.task();
    const RegressionRun& tested = run.backtests();
    addHorizonViews(tested, task.request.metric, result, task.horizonStride());
    addOriginScores(run, result);
    addSeasonHeatmap(*task.history,
                     JoinedBacktests::of(*task.history, run.forecasts().backtests, task.dates.validationFrom),
                     run.forecasts().model, result);
    addHolidayTable(tested, task.request.metric, result);
    blockings.insert(blockings.begin(), blockingBy(stretchBlocks(), unitsOf(run).codes));
    addRankComparison(tested.book, rankMetrics, std::move(blockings), result);
    addFinalMembers(run, result);
    addWeightCurves(tested.data(), run.finalModels(), {}, result);
    addTuningTable(run.finalModels(), tested.data(), result);
    addPredictionTables(tested, "backtests", result);
    result.tables.push_back(tested.book.table());
}

} // namespace wayfold
