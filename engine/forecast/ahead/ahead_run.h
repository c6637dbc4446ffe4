#pragma once

#include "engine/forecast/ahead/ahead_task.h"
#include "engine/forecast/ahead/forecasts.h"
#include "engine/regression/regression_report.h"

#include <optional>

namespace wayfold {

/// The backtests of a forecast ahead, scored, and the forecast itself.
class AheadRun {
public:
    /// `byFit` are the models of `task.fits()`. Fits the ensembles, adds them to `result`, and settles the recommended
    /// model. `task` must outlive this.
    AheadRun(const AheadTask& task, const std::vector<Contenders>& byFit, const Study& study, const RunContext& context,
             Result& result);
    AheadRun(const AheadRun&) = delete;
    AheadRun& operator=(const AheadRun&) = delete;

    const AheadTask& task() const { return task_; }
    /// The rows of the backtests, in which weights and intervals are those of the validation period.
    const RegressionRun& backtests() const { return *backtests_; }
    /// Fitted on all the data, with their predictions for the task's future rows.
    const Contenders& finalModels() const { return final_; }
    /// Of the recommended model. The intervals of its backtests are sized as those of its future are.
    const AheadForecasts& forecasts() const { return forecasts_; }
    /// Those of another model, as the verdict judges them.
    std::vector<AheadForecast> backtestsOf(const std::string& model) const;

private:
    void collectModels(const std::vector<Contenders>& byFit);
    void addEnsembles(std::uint64_t seed, const RunContext& context, Result& result);
    void sizeIntervals(double level);
    void score(Result& result);
    std::vector<AheadForecast> byOrigin(const Vector& values, const Vector& halfWidths) const;
    void forecastWith(const std::string& model, double level, Result& result);

    const AheadTask& task_;
    RegressionData rows_;
    Dataset future_;
    std::vector<Fold> folds_;
    std::vector<Contenders> tested_;
    Contenders final_;
    std::optional<ScoreBook> book_;
    std::optional<RegressionRun> backtests_;
    AheadForecasts forecasts_;
};

/// Ids, each model's forecasts, and the recommended model's with its interval, for the steps after `continued`, which
/// is the task's history with later data.
Table forecastAfter(const AheadTask& task, History continued, const Result& fitted, const Progress& progress);

} // namespace wayfold
