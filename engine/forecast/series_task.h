#pragma once

#include "engine/forecast/backtests.h"
#include "engine/forecast/row_maker.h"

namespace wayfold {

/// A history with its rows at every horizon and its backtests, ready to fit.
struct SeriesTask {
    std::string name;
    std::shared_ptr<const History> history;
    RegressionData prepared;
    std::vector<Fold> folds;
    RowMaker maker;
    /// For each backtest, the sample of each step.
    std::vector<Split> steps;
    /// For each of the series that these were made from, its area here. Empty for a study's own.
    Categories parents;

    /// Throws InputError when too little is left to learn from.
    static SeriesTask of(std::string name, History history, RowMaker maker, std::vector<Split> steps,
                         const Progress& progress, Health* health = nullptr);
    /// The same task for `areas` of the series, which have these `values`. An area takes the weather of its first.
    SeriesTask ofAreas(std::string areasName, const Categories& areas, Matrix values, std::vector<Split> backtests,
                       const Progress& progress) const;
    /// For the plain sums in each area, with the latest backtest alone.
    SeriesTask summed(std::string areasName, const Categories& areas, const Progress& progress) const;
};

} // namespace wayfold
