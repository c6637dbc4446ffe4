#include "engine/core/job_pool.h"
#include "engine/learn/model.h"
#include "engine/learn/series/smoothing/ets.h"
#include "engine/learn/series/smoothing/smoothed_series.h"
#include "engine/learn/series/smoothing/theta.h"
#include "engine/series/season_lengths.h"

namespace wayfold {
namespace {

/// The training steps, and any later ones up to the last fit row.
int stepsToSmooth(const TrainingSet& set) {
    const SeriesRows& series = set.data.series;
    int steps = series.history->trainingSteps;
    for (Index row = 0; row < set.fitRows; ++row)
        steps = std::max(steps, series.steps[row] + 1);
    return std::clamp(steps, 0, series.history->steps());
}

/// The main season, and the day for series that are too short or too sparse for a week.
std::vector<int> periodsToSmooth(const TimeAxis& axis, int steps) {
    const SeasonLengths lengths = SeasonLengths::of(axis, steps);
    if (lengths.day > 1 && lengths.day < lengths.main)
        return {lengths.main, lengths.day};
    return {lengths.main};
}

std::span<const double> observedValuesOf(const History& history, int series) {
    return {history.observed.col(series).data(), static_cast<std::size_t>(history.steps())};
}

/// For each series its rows, those that know the least first.
std::vector<Rows> rowsInOrderOfKnowing(const SeriesRows& series) {
    std::vector<Rows> rowsOfSeries(series.history->zones());
    for (int row = 0; row < std::ssize(series.zones); ++row)
        rowsOfSeries[series.zones[row]].push_back(row);
    for (Rows& rows : rowsOfSeries)
        std::ranges::sort(rows, {}, [&](int row) { return series.knownOf(row); });
    return rowsOfSeries;
}

/// A smoother for each series, which `Method` estimates from that series alone.
template <SmoothingMethod Method>
class SmoothingModel : public Model {
public:
    SmoothingModel() = default;

    SmoothingModel(const TrainingSet& set, NoOptions /*options*/, const FitContext& context)
        : series_(set.data.series.history->zones()) {
        const History& history = *set.data.series.history;
        const int steps = stepsToSmooth(set);
        const std::vector<int> periods = periodsToSmooth(history.axis(), steps);
        JobPool(context.threads).run(history.zones(), [&](int series) {
            context.progress.check();
            series_[series] = SmoothedSeries::fit(observedValuesOf(history, series).first(steps), periods, Method);
        });
        const auto seasonal =
            std::ranges::count_if(series_, [](const SmoothedSeries& each) { return !each.smoother.season.empty(); });
        editSummary().notes.push_back(tr("It found a season in %1 of %2 series.").arg(seasonal, history.zones()));
    }

    Matrix predict(const Dataset& data, const Progress& progress) const override {
        const std::vector<Rows> rowsOfSeries = rowsInOrderOfKnowing(data.series);
        const SmoothedSeries unfitted;
        Matrix predictions(data.rows(), 1);
        for (int series = 0; series < std::ssize(rowsOfSeries); ++series) {
            progress.check();
            SmoothingPass pass(series < std::ssize(series_) ? series_[series] : unfitted,
                               observedValuesOf(*data.series.history, series));
            for (const int row : rowsOfSeries[series])
                predictions(row, 0) = pass.forecast(data.series.knownOf(row), data.series.steps[row]);
        }
        return predictions;
    }

protected:
    void serializeState(Archive& archive) override { archive(series_); }

private:
    std::vector<SmoothedSeries> series_;
};

Smoother etsSmootherOf(std::span<const double> values, const std::vector<int>& periods) {
    return fitEts(values, periods).smoother;
}

} // namespace

Learner etsLearner() {
    return learnerOf<SmoothingModel<etsSmootherOf>>(
        {.id = "ets",
         .task = Task::Series,
         .label = tr("Exponential smoothing"),
         .help = tr("Follows the level, trend and season of each series, and gives recent steps the most weight. It "
                    "chooses the form that suits each series by itself."),
         .usesValidation = true,
         .cost = {.microseconds = 8}});
}

Learner thetaLearner() {
    return learnerOf<SmoothingModel<fitTheta>>(
        {.id = "theta",
         .task = Task::Series,
         .label = tr("Theta"),
         .help = tr("Continues each series from its recent level with half of its long-run trend, and with its season "
                    "if a test finds one."),
         .usesValidation = true,
         .cost = {.microseconds = 0.4}});
}

} // namespace wayfold
