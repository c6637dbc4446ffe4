#include "engine/forecast/ahead/ahead_views.h"

#include "engine/forecast/ahead/total_views.h"
#include "engine/views/verdict.h"

namespace wayfold {

Outlook outlookOf(const AheadRun& run) {
    const History& history = *run.task().history;
    const AheadForecast& future = run.forecasts().future;
    const std::vector<StepRange> steps =
        transformed(allRows(run.task().ahead), [](int step) { return StepRange{1.0 * step, step + 1.0}; });
    return {future.value, future.halfWidth,
            ForecastTotals(history, run.forecasts(), allTogether(history)).halfWidthsOver(steps),
            future.value.array().isFinite()};
}

RowMaker makerOf(const AheadTask& task) {
    return {task.request.section, task.request.key, Horizons::upTo(task.ahead)};
}

void describeAheadRun(const AheadRun& run, Result& result) {
    const AheadTask& task = run.task();
    const TimeAxis axis = task.history->axis();
    result.labels = task.inputLabels;
    result.method =
        Sentences{tr("The study forecasts %1 series in steps of %2, up to %3 ahead.")
                      .arg(std::ssize(task.futureRows) / task.ahead, axis.spanOf(1), axis.spanOf(task.ahead)),
                  task.describe(), describeLineup(result.models),
                  tr("For the forecast itself, the models are fitted again on all the data, and the weights and "
                     "intervals come from all backtests.")}
            .joined(" ");

    const auto add = [&](const char* id, const std::string& label, auto value) {
        result.facts.push_back({id, label, static_cast<double>(value)});
    };
    add("steps_ahead", tr("Steps ahead"), task.ahead);
    add("backtests", tr("Backtests"), task.dates.origins.size());
    add("rows_models", tr("Training rows"), task.folds[AheadTask::Final].modelRows.size());
    add("rows_test", tr("Test rows"), task.folds[AheadTask::ForTest].predictedRows.size());
}

} // namespace wayfold
