#include "engine/learn/model.h"
#include "engine/learn/shares/share_loss.h"

#include <map>

namespace wayfold {
namespace {

/// The last shares of the first grouping, each spread over its products in proportion to theirs. A new product counts
/// as the mean of the others in its group. Only ensembles use these.
Vector spreadOverProducts(const MarketRows& market) {
    const ShareGrouping& grouping = market.groupings.front();
    const std::vector<int> starts = periodStarts(market.periods);
    Vector shares(market.periods.size());
    std::map<int, double> last;
    for (std::size_t i = 1; i < starts.size(); ++i) {
        std::map<int, Rows> byGroup;
        for (int row = starts[i - 1]; row < starts[i]; ++row)
            byGroup[grouping.groups[row]].push_back(row);
        for (const auto& [group, rows] : byGroup) {
            Eigen::ArrayXd parts(rows.size());
            for (Index k = 0; k < parts.size(); ++k)
                parts[k] = last.contains(market.products[rows[k]]) ? last.at(market.products[rows[k]]) : missing;
            const double usual = mean(withoutMissing(toNumbers(parts)));
            parts = usual > 0 ? parts.isNaN().select(usual, parts).eval() : Eigen::ArrayXd::Ones(parts.size());
            for (Index k = 0; k < parts.size(); ++k)
                shares[rows[k]] = grouping.lastShares[rows[k]] * parts[k] / parts.sum();
        }
        if (std::isnan(market.shares[starts[i - 1]]))
            continue;
        last.clear();
        for (int row = starts[i - 1]; row < starts[i]; ++row)
            last[market.products[row]] = market.shares[row];
    }
    return shares;
}

/// Its groups' shares do not follow from its products', since products come and go. So it predicts a column for each
/// grouping, in which a group's last share is spread over its rows, after a first one for the products.
class LastShares : public Model {
public:
    LastShares() = default;
    LastShares(const TrainingSet& /*set*/, NoOptions /*options*/, const FitContext& context) {
        context.progress.check();
    }

    Matrix predict(const Dataset& data, const Progress& /*progress*/) const override {
        Matrix shares = Matrix::Zero(data.rows(), 1 + std::ssize(data.market.groupings));
        for (Index column = 0; const ShareGrouping& grouping : data.market.groupings) {
            std::map<std::pair<int, int>, int> sizes;
            for (Index row = 0; row < data.rows(); ++row)
                ++sizes[{data.market.periods[row], grouping.groups[row]}];
            ++column;
            for (Index row = 0; row < data.rows(); ++row)
                shares(row, column) =
                    grouping.lastShares[row] / sizes[{data.market.periods[row], grouping.groups[row]}];
        }
        if (shares.cols() > 1)
            shares.col(0) = spreadOverProducts(data.market);
        return shares;
    }

protected:
    void serializeState(Archive& /*archive*/) override {}
};

} // namespace

Learner lastSharesLearner() {
    return learnerOf<LastShares>(
        {.id = "last_shares",
         .task = Task::Shares,
         .label = tr("Last shares"),
         .help = tr("The naive baseline: every group keeps its share of the period before, and a new group gets none."),
         .isBaseline = true,
         .usesValidation = true});
}

} // namespace wayfold
