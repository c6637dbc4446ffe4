#include "engine/fitting/fit_scope.h"

namespace wayfold {

std::vector<FitScope> FitScope::allOf(const Dataset& data) {
    if (!areSeveral(data))
        return {{data, 0, allRows(data.rows())}};
    std::vector<FitScope> scopes;
    for (auto& [horizon, rows] : data.rowsByHorizon())
        scopes.push_back({data, horizon, std::move(rows)});
    return scopes;
}

FitScope FitScope::ofRow(const Dataset& data, int row) {
    if (!areSeveral(data))
        return allOf(data).front();
    const std::vector<int>& ahead = data.series.ahead;
    return {data, ahead[row], rowsWhere(data.rows(), [&](int other) { return ahead[other] == ahead[row]; })};
}

void FitScope::addFits(const FittedEntry& own, FittedEntry& whole) const {
    whole.longerHorizons.push_back({horizon_, own.repeats, own.members, own.combiner});
    whole.summary.merge(own.summary);
    whole.duration += own.duration;
    whole.reusedFits += own.reusedFits;
}

} // namespace wayfold
