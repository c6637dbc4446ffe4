#include "engine/combine/ensemble_method.h"

#include "engine/core/error.h"

#include <algorithm>

namespace wayfold {

// Each is defined in the source file of its method.
EnsembleMethod averageMethod();
EnsembleMethod distanceGateMethod();
EnsembleMethod noveltyGateMethod(const EnsembleMethod& distanceGate);
EnsembleMethod selectedAverageMethod();
EnsembleMethod weightedAverageMethod();
EnsembleMethod stackingMethod();
EnsembleMethod greedySelectionMethod();
EnsembleMethod regressionGateMethod();
EnsembleMethod greedySharesMethod();
EnsembleMethod followingMethod();
EnsembleMethod shrunkAverageMethod();

bool EnsembleMethod::serves(Task task) const {
    return std::any_of(tasks.begin(), tasks.end(), [task](Task offered) { return wayfold::serves(offered, task); });
}

const std::vector<EnsembleMethod>& ensembleMethods() {
    static const std::vector<EnsembleMethod> all = {
        averageMethod(),         distanceGateMethod(),    noveltyGateMethod(distanceGateMethod()),
        selectedAverageMethod(), weightedAverageMethod(), stackingMethod(),
        greedySelectionMethod(), regressionGateMethod(),  greedySharesMethod(),
        followingMethod(),       shrunkAverageMethod()};
    return all;
}

const EnsembleMethod& findEnsembleMethod(Task task, const std::string& id) {
    Strings known;
    for (const EnsembleMethod& method : ensembleMethods()) {
        if (!method.serves(task))
            continue;
        if (method.id == id)
            return method;
        known.push_back(method.id);
    }
    throw InputError(tr("Unknown ensemble method “%1”. This kind of study has %2.").arg(id, quotedList(known)));
}

} // namespace wayfold
