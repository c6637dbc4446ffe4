#include "engine/learn/shares/share_loss.h"

#include "engine/core/error.h"
#include "engine/learn/lanes/arrays.h"

#include <algorithm>
#include <cmath>
#include <functional>

namespace wayfold {

std::vector<int> periodStarts(const std::vector<int>& periods) {
    return rowsWhere(std::ssize(periods) + 1, [&](int row) {
        return row == 0 || row == std::ssize(periods) || periods[row] != periods[row - 1];
    });
}

Vector softmaxOf(const Vector& utilities) {
    Vector shares = utilities;
    shares /= exponentiate(spanOf(shares), utilities.maxCoeff(), -700);
    return shares;
}

Vector salesShares(const Dataset& data) {
    Vector shares = data.target;
    const std::vector<int> starts = periodStarts(data.market.periods);
    for (std::size_t i = 1; i < starts.size(); ++i) {
        auto own = shares.segment(starts[i - 1], starts[i] - starts[i - 1]);
        own /= own.sum();
    }
    return shares;
}

double shareError(const Dataset& data, const ShareGrouping& grouping, const Vector& predicted, const Rows& rows) {
    const std::vector<int> starts = periodStarts(pick(data.market.periods, rows));
    Numbers byPeriod;
    for (std::size_t i = 1; i < starts.size(); ++i) {
        const Rows own(rows.begin() + starts[i - 1], rows.begin() + starts[i]);
        const double sales = pickRows(data.target, own).sum();
        Numbers errors;
        for (const int row : own) {
            if (const int group = grouping.groups[row]; group >= 0) {
                errors.resize(std::max<std::size_t>(errors.size(), group + 1), missing);
                errors[group] =
                    (std::isnan(errors[group]) ? 0 : errors[group]) + predicted[row] - data.target[row] / sales;
            }
        }
        errors = withoutMissing(errors);
        if (!errors.empty())
            byPeriod.push_back(100 * std::sqrt(toVector(errors).array().square().mean()));
    }
    return mean(byPeriod);
}

double salesLogLikelihood(const Dataset& data, const Vector& predicted, const Rows& rows) {
    return pickRows(data.target, rows).dot(pickRows(predicted, rows).array().max(1e-300).log().matrix());
}

void ShareLoss::describe(Binder& binder) {
    binder.add("loss", kind, tr("What should be right"), tr("Judged on the validation periods."),
               {{"log_likelihood", tr("Every product (log-likelihood)")},
                {"share_rmse", tr("The shares of groups")},
                {"total_share", tr("The total share of some products")}});
    binder.add("by", by, tr("Groups"), tr("Such as the brand."))
        .as(ParameterType::FileColumn)
        .onlyWhen("loss", {"share_rmse"});
    binder.add("within", within, tr("Only the products where"), tr("Their shares are still of the whole market."))
        .as(ParameterType::FileCondition)
        .whenEmpty(tr("All products"))
        .onlyWhen("loss", {"share_rmse", "total_share"});
}

std::string ShareLoss::metric() const {
    if (kind == Kind::LogLikelihood)
        return "log_likelihood";
    if (kind == Kind::ShareRmse ? by.empty() : within.empty())
        throw InputError(kind == Kind::ShareRmse ? tr("Say which column's groups should have the right shares.")
                                                 : tr("Say which products' total share should be right."));
    return kind == Kind::TotalShare ? "total_share:" + within
                                    : "share_rmse:" + by + (within.empty() ? "" : "|" + within);
}

const ShareGrouping& ShareLoss::groupingIn(const Dataset& data) const {
    for (const ShareGrouping& grouping : data.market.groupings)
        if (grouping.metric == metric())
            return grouping;
    throw InputError(tr("The data have no groups for “%1”.").arg(metric()));
}

std::function<double(const Vector&)> ShareLoss::on(const Dataset& data, Index first) const {
    const Rows rows = rowsWhere(data.rows(), [first](int row) { return row >= first; });
    if (rows.empty())
        throw InputError(tr("Choosing by a loss needs a validation period."));
    if (kind == Kind::LogLikelihood)
        return [&data, rows](const Vector& predicted) { return -salesLogLikelihood(data, predicted, rows); };
    const ShareGrouping& grouping = groupingIn(data);
    if (std::all_of(rows.begin(), rows.end(), [&](int row) { return grouping.groups[row] < 0; }))
        throw InputError(tr("No product of the validation periods meets “%1”.").arg(within));
    return [&data, &grouping, rows](const Vector& predicted) { return shareError(data, grouping, predicted, rows); };
}

void makeSharesAddUp(const std::vector<int>& periods, Matrix& shares) {
    const std::vector<int> starts = periodStarts(periods);
    for (std::size_t i = 1; i < starts.size(); ++i)
        for (auto column : shares.middleRows(starts[i - 1], starts[i] - starts[i - 1]).colwise())
            if (const double sum = column.sum(); sum > 0)
                column /= sum;
}

} // namespace wayfold
