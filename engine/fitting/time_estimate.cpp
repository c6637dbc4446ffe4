#include "engine/fitting/time_estimate.h"

namespace wayfold {
namespace {

/// Of one fit by a learner or an ensemble method, for each input.
template <class Method>
double secondsOfFit(const Method& method, const Settings& settings, double rows) {
    const FitCost& cost = method.cost;
    const double effort = cost.effort ? cost.effort(settings) / cost.effort(withDefaults(method.parameters, {})) : 1;
    return 1e-6 * cost.microseconds * std::min(rows, cost.mostRows) * effort;
}

/// What a row's cost is in proportion to. The learners of a series make their own inputs.
double widthOf(const Learner& learner, const Dataset& data) {
    if (learner.task == Task::Series)
        return 1;
    const auto inputs = static_cast<double>(data.features.cols());
    return learner.cost.isForEachAlternative ? inputs * static_cast<double>(data.choice.alternatives.size()) : inputs;
}

/// The final fit, and each candidate's on all but one of the search's folds.
double fitsWithSearch(const Search& search) {
    return 1 + (search.isWanted() ? static_cast<double>(search.candidates(0).size()) * (search.folds - 1) : 0);
}

} // namespace

double expectedSeconds(const ModelEntry& entry, const Dataset& data, const Fold& fold) {
    const Learner& learner = *entry.learner;
    if (learner.isBaseline)
        return 0;
    return secondsOfFit(learner, entry.settings, static_cast<double>(fold.modelRows.size())) * widthOf(learner, data);
}

double expectedSeconds(const FitPlan& plan, int threads) {
    const Fold& fold = plan.folds.front();
    const auto rows = static_cast<double>(plan.data.rows());
    double work = 0;
    double longest = 0;
    for (const ModelEntry& entry : plan.lineup.models) {
        const double once = expectedSeconds(entry, plan.data, fold);
        work += once * entry.repeats * fitsWithSearch(entry.search);
        longest = std::max(longest, once);
    }
    for (const EnsembleEntry& entry : plan.lineup.ensembles) {
        for (const int member : entry.members) {
            const ModelEntry& model = plan.lineup.models[member];
            work += std::max(entry.teachingFolds() - 1, 0) * model.repeats * expectedSeconds(model, plan.data, fold);
        }
        work += secondsOfFit(*entry.method, entry.settings, rows) * fitsWithSearch(entry.search);
    }
    const double fitting = std::max(work * static_cast<double>(plan.folds.size()) / threads, longest);
    constexpr double secondsPerReportedRow = 1e-5; // Reading, scores and figures.
    return fitting / plan.progressAfter + secondsPerReportedRow * rows;
}

} // namespace wayfold
