#include "engine/fitting/horizon_fits.h"

#include "engine/fitting/fit_scope.h"

namespace wayfold {
namespace {

std::vector<Fold> foldsOfRows(const std::vector<Fold>& folds, const Rows& rows) {
    const auto among = [&](const Rows& allowed) {
        return rowsWhere(std::ssize(rows),
                         [&](int i) { return std::binary_search(allowed.begin(), allowed.end(), rows[i]); });
    };
    std::vector<Fold> own;
    own.reserve(folds.size());
    for (const Fold& fold : folds)
        own.push_back(
            {pick(fold.split, rows), among(fold.modelRows), among(fold.ensembleRows), pick(fold.periods, rows)});
    return own;
}

/// A model that failed at one horizon has failed.
void placePredictions(const Contender& fit, const Rows& rows, Index count, Contender& whole) {
    if (whole.failed()) {
        whole.predictions = {};
        return;
    }
    whole.predictions.conservativeResize(count, 1);
    for (Index i = 0; i < std::ssize(rows); ++i)
        whole.predictions(rows[i], 0) = fit.predictions(i, 0);
}

} // namespace

std::vector<Contenders> fitEachHorizon(const Lineup& lineup, const Dataset& data, const std::vector<Fold>& folds,
                                       std::uint64_t seed, const RunContext& context) {
    const std::vector<FitScope> scopes = FitScope::allOf(data);
    const double share = 1 / static_cast<double>(scopes.size());
    std::vector<Contenders> joinedFits;
    for (double done = 0; const FitScope& scope : scopes) {
        const Rows& rows = scope.rows();
        const bool isFirst = joinedFits.empty();
        const RunContext part = context.part(done, done + share);
        const std::vector<Contenders> own =
            fitLineup(lineup, scope.data(), foldsOfRows(folds, rows), seed, isFirst ? part : part.unannounced());
        done += share;
        if (isFirst)
            joinedFits = own;
        for (std::size_t fold = 0; fold < folds.size(); ++fold) {
            for (std::size_t m = 0; m < own[fold].size(); ++m) {
                if (!isFirst)
                    scope.addFits(own[fold][m], joinedFits[fold][m]);
                placePredictions(own[fold][m], rows, data.rows(), joinedFits[fold][m]);
            }
        }
    }
    return joinedFits;
}

ShardReport fitShardOfEachHorizon(const Lineup& lineup, const Dataset& data, const std::vector<Fold>& folds,
                                  std::uint64_t seed, const RunContext& context) {
    ShardReport report;
    for (const FitScope& scope : FitScope::allOf(data))
        report += fitShard(lineup, scope.data(), foldsOfRows(folds, scope.rows()), seed, context);
    return report;
}

} // namespace wayfold
