#include "engine/learn/model.h"
#include "engine/learn/shares/share_loss.h"

namespace wayfold {
namespace {

class EqualShares : public Model {
public:
    EqualShares() = default;
    EqualShares(const TrainingSet& /*set*/, NoOptions /*options*/, const FitContext& context) {
        context.progress.check();
    }

    Matrix predict(const Dataset& data, const Progress& /*progress*/) const override {
        Vector shares(data.rows());
        const std::vector<int> starts = periodStarts(data.market.periods);
        for (std::size_t i = 1; i < starts.size(); ++i) {
            const int products = starts[i] - starts[i - 1];
            shares.segment(starts[i - 1], products).setConstant(1.0 / products);
        }
        return shares;
    }

protected:
    void serializeState(Archive& /*archive*/) override {}
};

} // namespace

Learner equalSharesLearner() {
    return learnerOf<EqualShares>(
        {.id = "equal_shares",
         .task = Task::Shares,
         .label = tr("Equal shares"),
         .help = tr("A naive baseline: every product on sale gets the same share. On pure noise, nothing beats it."),
         .isBaseline = true,
         .usesValidation = true});
}

} // namespace wayfold
