#include "engine/fitting/time_estimate.h"

#include <map>

namespace wayfold {
namespace {

struct Cost {
    /// For each row and input.
    double microseconds = 0.1;
    /// A setting that the time is in proportion to.
    std::string growsWith;
    /// The learner takes a sample of more rows than these.
    double mostRows = infinity;
};

/// Learners that are not listed solve a few linear systems at most.
Cost costOf(const Learner& learner) {
    static const std::map<std::string, Cost> measured = {
        {"mnl", {0.15}},
        {"nested_logit", {0.5}},
        {"cross_nested_logit", {2}},
        {"selected_logit", {3}},
        {"mixed_logit", {15, "draws"}},
        {"latent_class", {30, "starts"}},
        {"dft", {150}},
        {"sgd", {0.2}},
        {"knn", {1.5}},
        {"tree", {0.2}},
        {"random_forest", {8, "trees"}},
        {"extra_trees", {5, "trees"}},
        {"gradient_boosting", {1.7, "trees"}},
        {"xgboost", {1.2}},
        {"mlp", {2}},
        {"lm_mlp", {20}},
        {"rbf_network", {1}},
        {"tabnet", {60}},
        {"cnn", {15}},
        {"svr", {.microseconds = 20, .mostRows = 50'000}},
        {"kernel_ridge", {2}},
        {"gaussian_process", {3}},
        {"ls_svm", {2}},
        {"auto", {.microseconds = 15, .growsWith = "generations", .mostRows = 8000}},
        {"lstm", {40}},
        {"gcn_lstm", {45}},
        {"zone_lstm", {60}},
    };
    const auto found = measured.find(learner.id);
    return learner.isBaseline ? Cost{0} : found == measured.end() ? Cost() : found->second;
}

/// What a row's cost is in proportion to. The recurrent networks make their own inputs.
double widthOf(const Learner& learner, const Dataset& data) {
    if (learner.task == Task::Series)
        return 1;
    const auto inputs = static_cast<double>(data.features.cols());
    const bool hasATreeForEach = data.isChoice() && learner.id == "xgboost";
    return hasATreeForEach ? inputs * static_cast<double>(data.choice.alternatives.size()) : inputs;
}

/// Roughly in proportion to the work of a network with these hidden layers.
double sizeOfLayers(const Value& hidden) {
    constexpr double usualInputs = 20;
    double weights = usualInputs;
    double before = usualInputs;
    for (const Value& units : hidden.items()) {
        weights += before * units.number();
        before = units.number();
    }
    return weights;
}

/// How much more work the settings ask for than the learner's defaults.
double effortOf(const ModelEntry& entry, const Cost& cost) {
    double effort = entry.settings["design"].text() == "published" ? 4 : 1;
    for (const Parameter& parameter : entry.learner->parameters) {
        const Value& value = entry.settings[parameter.id];
        if (parameter.id == cost.growsWith)
            effort *= value.number() / parameter.defaultValue.number();
        else if (parameter.id == "hidden" && !parameter.defaultValue.items().empty())
            effort *= sizeOfLayers(value) / sizeOfLayers(parameter.defaultValue);
    }
    return effort;
}

/// The final fit, and each candidate's on all but one of the search's folds.
double fitsWithSearch(const Search& search) {
    return 1 + (search.isWanted() ? static_cast<double>(search.candidates(0).size()) * (search.folds - 1) : 0);
}

} // namespace

double expectedSeconds(const ModelEntry& entry, const Dataset& data, const Fold& fold) {
    const Cost cost = costOf(*entry.learner);
    const double rows = std::min(static_cast<double>(fold.modelRows.size()), cost.mostRows);
    return 1e-6 * cost.microseconds * rows * widthOf(*entry.learner, data) * effortOf(entry, cost);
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
        constexpr double secondsPerGatedRow = 1.5e-6;
        work += secondsPerGatedRow * rows * entry.settings["repeats"].number() * fitsWithSearch(entry.search);
    }
    const double fitting = std::max(work * static_cast<double>(plan.folds.size()) / threads, longest);
    constexpr double secondsPerReportedRow = 1e-5; // Reading, scores and figures.
    return fitting / plan.progressAfter + secondsPerReportedRow * rows;
}

} // namespace wayfold
