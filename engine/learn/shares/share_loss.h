#pragma once

#include "engine/core/parameters.h"
#include "engine/learn/dataset.h"

#include <functional>

namespace wayfold {

/// The first row of each period of a market, and then the number of rows.
std::vector<int> periodStarts(const std::vector<int>& periods);
/// The shares that a logit gives the products of one period.
Vector softmaxOf(const Vector& utilities);

/// For each row, its share of its period's sales.
Vector salesShares(const Dataset& data);

/// The RMSE of the groups' shares in percentage points, over the groups on sale, as a mean over the periods of `rows`.
/// `rows` are whole periods. Missing when no group is on sale.
double shareError(const Dataset& data, const ShareGrouping& grouping, const Vector& predicted, const Rows& rows);

/// Σ sales × ln share
double salesLogLikelihood(const Dataset& data, const Vector& predicted, const Rows& rows);

/// Which shares matter.
struct ShareLoss {
    enum class Kind : std::uint8_t { LogLikelihood, ShareRmse, TotalShare };
    Kind kind = Kind::LogLikelihood;
    std::string by;
    std::string within;

    void describe(Binder& binder);
    /// "log_likelihood", "share_rmse:BY", "share_rmse:BY|WITHIN" or "total_share:WITHIN". Throws InputError when the
    /// loss lacks its column or its condition.
    std::string metric() const;
    /// Throws InputError when the data lack it.
    const ShareGrouping& groupingIn(const Dataset& data) const;
    /// On the rows from `first` on. Lower is better. `data` must outlive it.
    std::function<double(const Vector& predicted)> on(const Dataset& data, Index first) const;
};

/// Scales each column so that it sums to 1 in every period. Last period's shares lack those of the groups that left.
void makeSharesAddUp(const std::vector<int>& periods, Matrix& shares);

} // namespace wayfold
