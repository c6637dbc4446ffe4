#include "engine/combine/held_out.h"
#include "engine/evaluate/metrics.h"
#include "engine/learn/shares/share_loss.h"

namespace wayfold {
namespace {

void describeRounds(Binder& binder, int& rounds) {
    binder
        .add("rounds", rounds, tr("Picks"),
             tr("The most picks. A member can be picked again, which raises its weight."))
        .range(1, 1000);
}

struct GreedyOptions {
    Criterion criterion = Criterion::RSquared;
    int rounds = 25;

    void describe(Binder& binder) {
        describeCriterion(binder, criterion, tr("What each pick should improve on validation rows."));
        describeRounds(binder, rounds);
    }
};

struct GreedyShareOptions {
    ShareLoss loss;
    int rounds = 25;

    void describe(Binder& binder) {
        loss.describe(binder);
        describeRounds(binder, rounds);
    }
};

/// Forward selection with replacement (Caruana and others, 2004), cut back to its best size.
class GreedySelection : public ConstantWeights {
public:
    GreedySelection() = default;
    GreedySelection(const EnsembleInput& input, const GreedyOptions& options, const FitContext& context) {
        const HeldOut held(input);
        select(
            held.predictions, [&](const Vector& predicted) { return held.loss(predicted, options.criterion); },
            options.rounds, context.progress);
    }

    GreedySelection(const EnsembleInput& input, const GreedyShareOptions& options, const FitContext& context) {
        Matrix predictions(input.set.data.rows(), input.predictions.size());
        const Dataset& data = input.set.data;
        const bool ofProducts = options.loss.kind == ShareLoss::Kind::LogLikelihood;
        const auto grouping = ofProducts ? 0 : &options.loss.groupingIn(data) - data.market.groupings.data();
        for (Index m = 0; m < predictions.cols(); ++m)
            predictions.col(m) =
                ofProducts ? Vector(input.predictions[m].col(0)) : sharesFor(input.predictions[m], grouping);
        select(predictions, options.loss.on(input.set.data, input.set.fitRows), options.rounds, context.progress);
    }

private:
    /// `predictions` is rows × members.
    void select(const Matrix& predictions, const std::function<double(const Vector&)>& lossOf, int rounds,
                const Progress& progress) {
        Vector picks = Vector::Zero(predictions.cols());
        std::vector<Vector> path;
        double best = infinity;
        for (int size = 1; size <= rounds; ++size) {
            progress.check();
            const Vector sum = predictions * picks;
            Numbers losses;
            for (Index m = 0; m < predictions.cols(); ++m)
                losses.push_back(lossOf((sum + predictions.col(m)) / size));
            const int picked = risingOrder(losses).front();
            ++picks[picked];
            path.emplace_back(picks / size);
            if (losses[picked] < best) {
                best = losses[picked];
                setWeights(path.back());
            }
        }
        setPath(std::move(path));
    }
};

} // namespace

EnsembleMethod greedySharesMethod() {
    return ensembleMethodOf<GreedySelection, GreedyShareOptions>(
        {.id = "greedy",
         .tasks = {Task::Shares},
         .label = tr("Greedy selection"),
         .help = tr("Picks, again and again, the member that brings the average nearest to the shares that matter."),
         .usesValidation = true});
}

EnsembleMethod greedySelectionMethod() {
    return ensembleMethodOf<GreedySelection, GreedyOptions>(
        {.id = "greedy",
         .tasks = {Task::Regression},
         .label = tr("Greedy selection"),
         .help = tr("Picks, again and again, the member that improves the average most."),
         .usesValidation = true});
}

} // namespace wayfold
