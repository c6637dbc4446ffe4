#include "engine/learn/model.h"

#include <map>

namespace wayfold {
namespace {

/// Its groups' shares do not follow from its products', since products come and go. So it predicts a column for each
/// grouping, in which a group's last share is spread over its rows, after an unused first one.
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
