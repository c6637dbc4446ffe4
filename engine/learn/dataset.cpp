#include "engine/learn/dataset.h"

#include "engine/core/error.h"

namespace wayfold {

Vector Dataset::column(const std::string& name) const {
    if (const int position = findName(contextNames, name); position >= 0)
        return context.col(position);
    if (const int position = findName(featureNames, name); position >= 0)
        return features.col(position);
    Strings known = contextNames;
    known.insert(known.end(), featureNames.begin(), featureNames.end());
    throw InputError(tr("The models' data have no column “%1”. They have %2.").arg(name, quotedList(known, 40)));
}

Dataset Dataset::select(const Rows& picked) const {
    return {.featureNames = featureNames,
            .features = pickRows(features, picked),
            .target = pickRows(target, picked),
            .weights = pickRows(weights, picked),
            .groups = groups.empty() ? groups : pick(groups, picked),
            .contextNames = contextNames,
            .context = pickRows(context, picked),
            .choice = {choice.alternatives, pickRows(choice.available, picked), choice.terms},
            .baseline = baseline,
            .parts = parts.empty() ? parts : pick(parts, picked)};
}

TrainingSet TrainingSet::of(const Dataset& all, Rows fit, const Rows& validation) {
    const Index fitRows = std::ssize(fit);
    fit.insert(fit.end(), validation.begin(), validation.end());
    return {all.select(fit), fitRows};
}

} // namespace wayfold
