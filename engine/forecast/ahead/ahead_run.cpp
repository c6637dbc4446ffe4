#include "engine/forecast/ahead/ahead_run.h"

#include "engine/combine/combiner.h"
#include "engine/core/hash.h"
#include "engine/fitting/fitted_predictions.h"
#include "engine/fitting/single_fits.h"
#include "engine/forecast/ahead/ahead_rows.h"
#include "engine/forecast/ahead/error_scale.h"
#include "engine/forecast/forecaster.h"
#include "engine/forecast/row_maker.h"
#include "engine/forecast/time_views.h"
#include "engine/surroundings/calendar.h"

namespace wayfold {
namespace {

Column timeColumn(std::string name, const History& history, const Rows& steps) {
    const auto [first, last] = std::ranges::minmax(steps);
    Categories times{transformed(steps, [first](int step) { return step - first; })};
    for (int step = first; step <= last; ++step)
        times.levels.push_back(isoTimeOf(history, Step{step}));
    return Column::ofCategories(std::move(name), std::move(times));
}

RegressionData describedRows(Dataset data, const Choice& key) {
    RegressionData rows{std::move(data)};
    const SeriesRows& series = rows.data.series;
    const History& history = *series.history;
    const Numbers times = history.axis().timesBefore(Step{std::ranges::max(series.steps) + 1});
    const Rows knowns = transformed(allRows(rows.data.rows()), [&](int row) -> int { return series.knownOf(row); });
    rows.times = rows.groupTimes = pick(times, series.steps);
    rows.segments = {series.zones, history.keys};
    rows.ids = Table({Column::ofCategories(key.id, rows.segments), timeColumn("time", history, series.steps),
                      timeColumn("made", history, knowns),
                      Column::ofNumbers("steps_ahead", {series.ahead.begin(), series.ahead.end()})});
    return rows;
}

/// The ensemble's weights as they stand at the end of the backtests.
Matrix combinedFor(const Dataset& future, const Contender& ensemble, const Contenders& models) {
    const MemberPredictions own(ensemble.members, [&](const std::string& name) {
        return std::ranges::find(models, name, &Contender::name)->predictions;
    });
    Dataset unknown = future;
    unknown.target.setConstant(missing);
    return future.bounded(ensemble.combiner->combine(unknown, own.all()));
}

AheadForecast emptyForecast(Step known, int steps, int series, Sample sample) {
    return {known, Matrix::Constant(steps, series, missing), Matrix::Constant(steps, series, missing), sample};
}

void place(const SeriesRows& rows, int row, double value, double halfWidth, AheadForecast& forecast) {
    forecast.value(rows.aheadOf(row) - 1, rows.zones[row]) = value;
    forecast.halfWidth(rows.aheadOf(row) - 1, rows.zones[row]) = halfWidth;
}

} // namespace

AheadRun::AheadRun(const AheadTask& task, const std::vector<Contenders>& byFit, const Study& study,
                   const RunContext& context, Result& result)
    : task_(task), rows_(describedRows(task.data.select(allRows(std::ssize(task.originOfRow))), task.request.key)),
      future_(task.data.select(task.futureRows)), tested_(1) {
    const Rows all = allRows(rows_.data.rows());
    const Split split = transformed(task.originOfRow, [&](int origin) { return task.dates.origins[origin].sample; });
    folds_ = {{split, all, all, rows_.data.series.steps}};
    const double level = study.section<IntervalOptions>("intervals").level;
    collectModels(byFit);
    addEnsembles(study.seed(), context, result);
    sizeIntervals(level);
    score(result);
    forecastWith(backtests_->models.front(), level, result);
}

void AheadRun::collectModels(const std::vector<Contenders>& byFit) {
    const Index backtestRows = rows_.data.rows();
    for (std::size_t m = 0; m < byFit.front().size(); ++m) {
        Contender& tested = tested_.front().emplace_back(byFit[AheadTask::Final][m]);
        for (const Contenders& fits : byFit)
            tested.summary.merge(fits[m].summary);
        tested.summary.notes = byFit[AheadTask::Final][m].summary.notes; // The others describe older data.
        Contender& last = final_.emplace_back(tested);
        if (tested.failed()) {
            tested.predictions = last.predictions = {};
            continue;
        }
        // Each fit gives 0 for the rows of the others.
        tested.predictions = byFit[AheadTask::ForTest][m].predictions.topRows(backtestRows) +
                             byFit[AheadTask::ForValidation][m].predictions.topRows(backtestRows);
        last.predictions = pickRows(last.predictions, task_.futureRows);
        if (tested.isBaseline)
            continue;
        settleIdleRows(rows_.data, tested.predictions);
        settleIdleRows(future_, last.predictions);
    }
}

void AheadRun::addEnsembles(std::uint64_t seed, const RunContext& context, Result& result) {
    const Contenders models = tested_.front();
    Fold everyBacktest = folds_.front();
    std::ranges::fill(everyBacktest.split, Sample::Validation);
    auto colour = static_cast<Colour>(std::ranges::count(models, false, &Contender::isBaseline));
    Contenders ensembles;
    for (const EnsembleEntry& entry : task_.lineup.ensembles) {
        const FitContext fit{deriveSeed(seed, entry.name), context.pool.threads(), context.progress};
        Contender tested = fitEnsemble(entry, models, {}, rows_.data, folds_.front(), fit, context.cache);
        Contender last = fitEnsemble(entry, models, {}, rows_.data, everyBacktest, fit, context.cache);
        last.summary.merge(tested.summary);
        tested.summary = last.summary;
        tested.colour = last.colour = colour++;
        tested.givenLabel = last.givenLabel = entry.givenLabel;
        last.predictions = last.failed() ? Matrix() : combinedFor(future_, last, final_);
        tested_.front().push_back(std::move(tested));
        ensembles.push_back(std::move(last));
    }
    recordFits({ensembles}, result);
    final_.insert(final_.end(), ensembles.begin(), ensembles.end());
}

void AheadRun::sizeIntervals(double level) {
    const Rows validation = rowsOf(folds_.front().split, Sample::Validation);
    for (Contender& model : tested_.front())
        if (!model.failed())
            model.halfWidths = ErrorScale(rows_.data, model.predictions, validation, level)
                                   .halfWidthsOf(rows_.data, model.predictions);
}

void AheadRun::score(Result& result) {
    std::vector<Segment> segments = segmentsOf(rows_.segments);
    addHorizonSegments(rows_.data, segments, task_.horizonStride());
    if (task_.history->step <= secondsPerDay)
        addHolidaySegment(task_.history->holidays, rows_, segments);
    book_.emplace(rows_.data, folds_, tested_, std::move(segments));
    backtests_.emplace(rows_, *book_, std::string(), task_.request.key.label);
    backtests_->recommendBy(task_.request.metric, result);
}

std::vector<AheadForecast> AheadRun::byOrigin(const Vector& values, const Vector& halfWidths) const {
    std::vector<AheadForecast> forecasts = transformed(task_.dates.origins, [&](const BacktestDates::Origin& origin) {
        return emptyForecast(origin.known, origin.steps, task_.history->zones(), origin.sample);
    });
    for (int row = 0; row < values.size(); ++row)
        place(rows_.data.series, row, values[row], halfWidths[row], forecasts[task_.originOfRow[row]]);
    return forecasts;
}

std::vector<AheadForecast> AheadRun::backtestsOf(const std::string& model) const {
    return byOrigin(book_->contender(model).predictions, book_->contender(model).halfWidths);
}

void AheadRun::forecastWith(const std::string& model, double level, Result& result) {
    const Vector tested = book_->contender(model).predictions;
    const ErrorScale scale(rows_.data, tested, allRows(tested.size()), level);
    for (const double coefficient : scale.coefficients())
        result.intervalFactors.push_back({"error_scale", {}, coefficient});

    const History& history = *task_.history;
    forecasts_ = {model, level, byOrigin(tested, scale.halfWidthsOf(rows_.data, tested)),
                  emptyForecast(history.end() - 1, task_.ahead, history.zones(), Sample::Unused)};
    const Vector values = std::ranges::find(final_, model, &Contender::name)->predictions;
    const Vector halfWidths = scale.halfWidthsOf(future_, values);
    for (int row = 0; row < values.size(); ++row)
        place(future_.series, row, values[row], halfWidths[row], forecasts_.future);
}

Table forecastAfter(const AheadTask& task, History continued, const Result& fitted, const Progress& progress) {
    const auto history = std::make_shared<const History>(std::move(continued));
    Rows series;
    std::ranges::set_intersection(openSeries(*history, history->end() - 1), task.request.targets,
                                  std::back_inserter(series));
    if (series.empty())
        throw InputError(tr("Every series has ended, so there is nothing to forecast."));
    std::vector<SeriesRow> wanted;
    addRowsFrom(*history, history->end() - 1, task.ahead, series, wanted);
    RegressionData rows = describedRows(datasetOf(history, task.seasons, wanted, progress), task.request.key);
    rows.data.target.setConstant(missing);

    const auto forecastOf = [&](const std::string& model) -> Vector {
        Matrix values = predictWith(fitted.models, model, rows.data, progress);
        if (!fitted.model(model).isBaseline)
            settleIdleRows(rows.data, values);
        return values;
    };
    Table table = rows.ids;
    for (const FittedEntry& model : fitted.models)
        if (!model.failed() && obstacleToPredicting(fitted.models, model).empty())
            table.put(Column::ofNumbers(unusedName(model.name, table.names()), toNumbers(forecastOf(model.name))));
    if (const std::string model = recommendedModelOf(fitted); !model.empty()) {
        const Vector values = forecastOf(model);
        const ErrorScale scale(transformed(fitted.intervalFactors, &Fact::value));
        putForecasts(Forecasts::around(values, scale.halfWidthsOf(rows.data, values), true), table);
    }
    return table;
}

} // namespace wayfold
