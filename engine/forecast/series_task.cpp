#include "engine/forecast/series_task.h"

namespace wayfold {
namespace {

void checkFolds(const SeriesTask& task) {
    const Vector targets = pickRows(task.prepared.data.target, rowsOf(task.folds.front().split, Sample::Train));
    if (targets.size() == 0 || targets.minCoeff() == targets.maxCoeff())
        throw InputError(
            tr("At the scale “%1”, demand never changes in the training steps. Trips within a zone do not count, so "
               "at least 2 zones are needed.")
                .arg(task.name),
            "scales");
    for (const Fold& fold : task.folds)
        if (rowsOf(fold.split, Sample::Validation).empty() ||
            (task.folds.size() > 1 && rowsOf(fold.split, Sample::Test).empty()))
            throw InputError(tr("The validation period is one long gap. Choose other dates."), "split.validation_from");
}

} // namespace

SeriesTask SeriesTask::of(std::string name, History history, RowMaker maker, std::vector<Split> steps,
                          const Progress& progress, Health* health) {
    // The first steps serve as history alone: a short season of them, where training can spare it.
    const Step first{std::max(history.horizon, std::min(history.axis().shortestSeason(), history.trainingSteps / 4))};
    if (const int needed = first + 2; history.trainingSteps < needed)
        throw InputError(tr("Forecasts %1 steps ahead need at least %2 training steps, and there are %3.")
                             .arg(history.horizon, needed, history.trainingSteps),
                         maker.section + ".horizon");
    SeriesTask task{.name = std::move(name),
                    .history = std::make_shared<const History>(std::move(history)),
                    .maker = std::move(maker),
                    .steps = std::move(steps)};
    task.prepared =
        task.maker.rowsOf(task.history, task.maker.horizons.at(first, task.history->end()), progress, health);
    task.folds = foldsOfSteps(task.steps, task.prepared.data.series.steps);
    checkFolds(task);
    return task;
}

SeriesTask SeriesTask::ofAreas(std::string areasName, const Categories& areas, Matrix values,
                               std::vector<Split> backtests, const Progress& progress) const {
    History coarse = *history;
    coarse.keys = areas.levels;
    coarse.observed = std::move(values);
    coarse.fillGaps();
    coarse.graph = history->graph.merged(areas.codes, coarse.zones());
    RowMaker coarseMaker = maker;
    coarseMaker.weather.serveAreas(areas.codes);
    SeriesTask task =
        of(std::move(areasName), std::move(coarse), std::move(coarseMaker), std::move(backtests), progress);
    task.parents = areas;
    return task;
}

SeriesTask SeriesTask::summed(std::string areasName, const Categories& areas, const Progress& progress) const {
    const Numbers totals = history->totals();
    Matrix sums = Matrix::Zero(history->steps(), std::ssize(areas.levels));
    for (int series = 0; series < history->zones(); ++series)
        if (areas.codes[series] >= 0 && !std::isnan(totals[series]))
            sums.col(areas.codes[series]) += history->filled.col(series);
    for (Index t = 0; t < sums.rows(); ++t)
        if (history->observed.row(t).array().isNaN().all())
            sums.row(t).setConstant(missing);
    return ofAreas(std::move(areasName), areas, std::move(sums), {steps.front()}, progress);
}

} // namespace wayfold
