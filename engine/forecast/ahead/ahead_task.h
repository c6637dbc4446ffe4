#pragma once

#include "engine/fitting/analysis.h"
#include "engine/forecast/ahead/backtest_dates.h"
#include "engine/series/season_lengths.h"

namespace wayfold {

/// What a kind of study asks of a forecast of every step up to `ahead`.
struct AheadRequest {
    /// The study's section that holds the key, such as "demand".
    std::string section;
    /// The column that names a series in exports.
    Choice key;
    /// The metric that ranks the models.
    std::string metric;
    /// What people call each series.
    Strings names;
    /// The series to forecast, in rising order; empty for all.
    Rows targets;
};

/// A history with the rows of its backtests, of its future and of its training, in this order, ready to fit.
struct AheadTask {
    /// Each model is fitted three times: on all the data, before the test period, and before the validation period.
    enum Fit : std::uint8_t { Final, ForTest, ForValidation };

    AheadRequest request;
    std::shared_ptr<const History> history;
    int ahead = 0;
    SeasonLengths seasons;
    BacktestDates dates;
    Dataset data;
    std::vector<Choice> inputLabels;
    /// For each row of the backtests, its position among the origins.
    Rows originOfRow;
    Rows futureRows;
    /// By Fit.
    std::vector<Fold> folds;
    /// Without the learners for which there are too few rows.
    Lineup lineup;
    /// Ensembles learn from the backtests, and so are fitted after them.
    Lineup models;

    /// Names closed series and a short history in `health`. Throws InputError when too little is there.
    static AheadTask of(History history, AheadRequest request, Lineup lineup, const Study& study,
                        const StudyData& tables, Health& health, const Progress& progress);

    FitPlan fits() const { return {models, data, folds, 0.85, request.metric}; }
    /// Scores by horizon take so many steps together: a day of a long forecast in hours, since its hours differ more.
    int horizonStride() const { return seasons.day > 0 && ahead > 2 * seasons.day ? seasons.day : 1; }
    /// What is forecast, and how it is tested.
    std::string describe() const;
};

} // namespace wayfold
