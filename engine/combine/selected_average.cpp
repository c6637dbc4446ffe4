#include "engine/combine/diversity.h"
#include "engine/combine/held_out.h"

namespace wayfold {
namespace {

struct SelectionOptions {
    enum class Selection : std::uint8_t { None, Accuracy, Diversity };
    Selection selection = Selection::None;
    DiversityMeasure measure = DiversityMeasure::Correlation;
    Criterion criterion = Criterion::RSquared;
    double threshold = 1;
    bool stopAtFirstDrop = false;
    bool weighted = false;

    void describe(Binder& binder) {
        binder.add(
            "selection", selection, tr("Selection"),
            tr("Members join the best one in order of accuracy, or of how much they differ from it. The size that "
               "does best on validation rows is kept."),
            {{"none", tr("All members")},
             {"accuracy", tr("By accuracy (MSM1)")},
             {"diversity", tr("By diversity (MSM2)")}});
        binder
            .add("measure", measure, tr("Diversity"),
                 tr("Coincident failure is MSM2b; the pairwise measures are MSM2a."), diversityChoices())
            .onlyWhen("selection", {"diversity"});
        describeCriterion(binder, criterion,
                          tr("Ranks members and sizes. Weights are R², the share of exact minutes, or 1 / error."),
                          true);
        binder
            .add("threshold", threshold, tr("Failure threshold"),
                 tr("A prediction fails when it is off by more than this."))
            .range(0, 1e12)
            .onlyWhen("selection", {"diversity"})
            .advanced();
        binder
            .add("stop_at_first_drop", stopAtFirstDrop, tr("Stop at the first drop"),
                 tr("Keep the last size before the score first falls, rather than the best of all."))
            .onlyWhen("selection", {"accuracy", "diversity"})
            .advanced();
    }
};

struct WeightedOptions : SelectionOptions {
    WeightedOptions() { weighted = true; }
};

/// The members for each size that is tried.
std::vector<Rows> candidateSets(const HeldOut& held, const Numbers& losses, const SelectionOptions& options) {
    Rows order = risingOrder(losses);
    if (options.selection == SelectionOptions::Selection::None)
        return {order};
    if (options.selection == SelectionOptions::Selection::Diversity) {
        const Diversity diversity(held.predictions, held.actual, options.threshold);
        if (options.measure == DiversityMeasure::CoincidentFailure)
            return diversity.mostDiverseSets(order.front());
        const Rows others = diversity.byDiversityFrom(order.front(), options.measure);
        std::copy(others.begin(), others.end(), order.begin() + 1);
    }
    std::vector<Rows> sets;
    for (auto end = order.begin(); end != order.end();)
        sets.emplace_back(order.begin(), ++end);
    return sets;
}

Vector weightsOf(const Rows& members, const Numbers& losses, const SelectionOptions& options) {
    const bool isScore = options.criterion == Criterion::RSquared || options.criterion == Criterion::ExactMinute;
    Vector equal = Vector::Zero(std::ssize(losses));
    Vector earned = equal;
    for (const int m : members) {
        equal[m] = 1;
        earned[m] = isScore ? std::max(-losses[m], 0.0) : 1 / std::max(losses[m], 1e-150);
    }
    const Vector& weights = options.weighted && earned.sum() > 0 ? earned : equal;
    return weights / weights.sum();
}

class SelectedAverage : public ConstantWeights {
public:
    SelectedAverage() = default;
    SelectedAverage(const EnsembleInput& input, const SelectionOptions& options, const FitContext& /*context*/) {
        const HeldOut held(input);
        Numbers losses;
        for (Index m = 0; m < held.members(); ++m)
            losses.push_back(held.loss(held.predictions.col(m), options.criterion));
        std::vector<Vector> path;
        double best = infinity;
        bool stopped = false;
        for (const Rows& members : candidateSets(held, losses, options)) {
            const Vector& weights = path.emplace_back(weightsOf(members, losses, options));
            if (members.size() == 1 && held.members() > 1 &&
                options.selection == SelectionOptions::Selection::Diversity)
                continue; // One member has no diversity.
            if (const double loss = held.loss(held.predictions * weights, options.criterion); loss < best && !stopped) {
                best = loss;
                setWeights(weights);
            } else {
                stopped = options.stopAtFirstDrop;
            }
        }
        if (options.selection != SelectionOptions::Selection::None)
            setPath(std::move(path));
    }
};

} // namespace

EnsembleMethod selectedAverageMethod() {
    return ensembleMethodOf<SelectedAverage, SelectionOptions>(
        {.id = "average",
         .tasks = {Task::Regression},
         .label = tr("Plain average"),
         .help = tr("Every member counts the same, or every selected one."),
         .usesValidation = true});
}

EnsembleMethod weightedAverageMethod() {
    return ensembleMethodOf<SelectedAverage, WeightedOptions>(
        {.id = "weighted",
         .tasks = {Task::Regression},
         .label = tr("Weighted average"),
         .help = tr("Members count by their score on validation rows."),
         .usesValidation = true});
}

} // namespace wayfold
