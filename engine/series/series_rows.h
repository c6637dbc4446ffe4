#pragma once

#include "engine/series/history.h"

#include <memory>

namespace wayfold {

/// Where the rows of a series lie in its history.
struct SeriesRows {
    /// Null unless the task is a series.
    std::shared_ptr<const History> history;
    std::vector<int> steps;
    std::vector<int> zones;
    /// For each row, how many steps ahead it is forecast. Empty when all have the history's horizon.
    std::vector<int> ahead;
    /// Each of those horizons has fits of its own. The engine asks FitScope.
    bool fitsEachHorizon = false;
    /// The input that regressors learn departures from, and the context column with the level of all zones, which sets
    /// the size of those departures. Either may be empty.
    std::string expectedInput;
    std::string levelColumn;
    /// Where the inputs are all relative: the context columns with the value that regressors start from, and with the
    /// unit that they learn departures in.
    std::string startColumn;
    std::string unitColumn;

    int aheadOf(Index row) const { return ahead.empty() ? history->horizon : ahead[row]; }
    /// The last step that the row's forecast may know.
    Step knownOf(Index row) const { return Step{steps[row] - aheadOf(row)}; }
    SeriesRows select(const Rows& picked) const;
    /// Those of a zone that has had no trip up to the last step that the forecast may know.
    Rows dormant() const;
    void serialize(Archive& archive);
};

} // namespace wayfold
