#include "engine/combine/held_out.h"

namespace wayfold {
namespace {

struct GreedyOptions {
    Criterion criterion = Criterion::RSquared;
    int rounds = 25;

    void describe(Binder& binder) {
        describeCriterion(binder, criterion, tr("What each pick should improve on validation rows."));
        binder
            .add("rounds", rounds, tr("Picks"),
                 tr("The most picks. A member can be picked again, which raises its weight."))
            .range(1, 1000);
    }
};

/// Forward selection with replacement (Caruana and others, 2004), cut back to its best size.
class GreedySelection : public ConstantWeights {
public:
    GreedySelection() = default;
    GreedySelection(const EnsembleInput& input, const GreedyOptions& options, const FitContext& context) {
        const HeldOut held(input);
        Vector picks = Vector::Zero(held.members());
        std::vector<Vector> path;
        double best = infinity;
        for (int size = 1; size <= options.rounds; ++size) {
            context.progress.check();
            const Vector sum = held.predictions * picks;
            Numbers losses;
            for (Index m = 0; m < held.members(); ++m)
                losses.push_back(held.loss((sum + held.predictions.col(m)) / size, options.criterion));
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

EnsembleMethod greedySelectionMethod() {
    return ensembleMethodOf<GreedySelection, GreedyOptions>(
        {.id = "greedy",
         .tasks = {Task::Regression},
         .label = tr("Greedy selection"),
         .help = tr("Picks, again and again, the member that improves the average most."),
         .usesValidation = true});
}

} // namespace wayfold
