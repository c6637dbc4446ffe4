#pragma once

#include "engine/learn/learner.h"

namespace wayfold {

class Combiner;
struct EnsembleInput;

/// An entry of the list of ways to combine models.
struct EnsembleMethod {
    std::string id;
    std::vector<Task> tasks;
    std::string label;
    std::string help;
    bool usesValidation = false;

    Parameters parameters;
    std::function<std::unique_ptr<Combiner>(const EnsembleInput&, const Settings&, const FitContext&)> fit;
    std::function<std::unique_ptr<Combiner>()> blank;
    /// An ensemble counts as having one input.
    FitCost cost = {.microseconds = 0};

    bool serves(Task task) const;
};

/// Completes `method` for a combiner type with a constructor (input, options, context) that fits it.
template <class Fitted, class Options = NoOptions>
EnsembleMethod ensembleMethodOf(EnsembleMethod method) {
    method.parameters = parametersOf<Options>();
    method.fit = [](const EnsembleInput& input, const Settings& settings, const FitContext& context) {
        return std::make_unique<Fitted>(input, optionsFrom<Options>(settings), context);
    };
    method.blank = [] { return std::make_unique<Fitted>(); };
    return method;
}

const std::vector<EnsembleMethod>& ensembleMethods();
/// Throws InputError that lists the methods of the task.
const EnsembleMethod& findEnsembleMethod(Task task, const std::string& id);

} // namespace wayfold
