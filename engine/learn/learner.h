#pragma once

#include "engine/core/parameters.h"
#include "engine/core/progress.h"

#include <functional>
#include <memory>

namespace wayfold {

class Model;
struct TrainingSet;

enum class Task : std::uint8_t {
    Choice,
    Regression,
    /// A regression whose rows are the steps and zones of a history. Regressors serve it too.
    Series,
    /// The rows are the products of a market in each period.
    Shares,
};

inline bool serves(Task offered, Task wanted) {
    return offered == wanted || (offered == Task::Regression && wanted == Task::Series);
}

struct FitContext {
    std::uint64_t seed = 0;
    /// That this one fit may use.
    int threads = 1;
    Progress progress = Progress();
    /// What results call the model.
    std::string name;
    /// The threads that it may use by now: more than `threads` once other fits have finished. That depends on timing,
    /// so it is only for work whose result does not depend on the threads. May be empty.
    std::function<int()> threadsByNow;
};

/// Roughly how long a fit and its predictions take, on one core of the machine of docs/performance.md.
struct FitCost {
    /// For each row and input, at the default settings. The default suits solving a few linear systems.
    double microseconds = 0.1;
    /// What the time is in proportion to, among the settings. May be empty.
    std::function<double(const Settings&)> effort;
    /// A fit takes a sample of more rows than these.
    double mostRows = infinity;
    /// The work is done once for each alternative of a choice.
    bool isForEachAlternative = false;
};

/// The effort of a fit whose time follows one number among its settings.
inline auto inProportionTo(const char* setting) {
    return [setting](const Settings& settings) { return settings[setting].number(); };
}

/// An entry of the registry. This header is free of Eigen, so that forms can include it.
struct Learner {
    std::string id;
    Task task = Task::Choice;
    std::string label;
    std::string help;
    /// A naive rule: scored for comparison, and not a member of ensembles unless it is named.
    bool isBaseline = false;
    /// The seed matters, so the learner also takes `repeats`.
    bool isRandom = false;
    /// Holds validation rows out, for early stopping. Other learners are given none.
    bool usesValidation = false;

    Parameters parameters;
    /// Settings that leave the fit alone and go to Model::adjust(), so that changing them refits nothing.
    Strings keysAfterFit;
    /// Throws when the fit fails. The same set, settings and seed give the same model.
    std::function<std::unique_ptr<Model>(const TrainingSet&, const Settings&, const FitContext&)> fit;
    /// A model to load saved bytes into.
    std::function<std::unique_ptr<Model>()> blank;
    /// It is also given the periods before its training periods.
    bool usesEarlierRows = false;
    /// A baseline counts as free.
    FitCost cost;
};

/// Completes `learner` for a model type with a constructor (set, options, context) that fits it.
template <class Fitted, class Options = NoOptions>
Learner learnerOf(Learner learner) {
    learner.parameters = parametersOf<Options>();
    learner.fit = [](const TrainingSet& set, const Settings& settings, const FitContext& context) {
        return std::make_unique<Fitted>(set, optionsFrom<Options>(settings), context);
    };
    learner.blank = [] { return std::make_unique<Fitted>(); };
    return learner;
}

} // namespace wayfold
