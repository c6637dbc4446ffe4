#include "engine/run/prediction.h"

#include "engine/fitting/fitted_predictions.h"
#include "engine/run/preparation.h"
#include "engine/sources/data_files.h"
#include "engine/study/data_options.h"

#include <algorithm>

namespace wayfold {
namespace {

/// Throws InputError when no model is left.
void warnOfUnusableModels(const Result& fitted, Health& health) {
    Strings warnings;
    for (const FittedEntry& model : fitted.models)
        if (const std::string obstacle = obstacleToPredicting(fitted.models, model); !obstacle.empty())
            warnings.push_back(tr("“%1” cannot predict. %2").arg(model.name, obstacle));
    if (warnings.size() == fitted.models.size())
        throw InputError(warnings.front());
    for (const std::string& warning : warnings)
        health.push_back({Severity::Warning, warning});
}

} // namespace

StudyData dataOfRun(const Result& fitted, const RunContext& context) {
    LoadedTable own = loadData(fitted.study, context);
    StudyData known = studyDataOf(fitted.study, own.table, context.part(1, 1), own.sources, own.health);
    if (!std::equal(own.sources.begin(), own.sources.end(), fitted.sources.begin(), fitted.sources.end(),
                    [](auto& a, auto& b) { return a.hash == b.hash; }))
        throw InputError(tr("The data of this run have changed since. Run the study again."));
    return known;
}

Prediction predictNewData(const Result& fitted, const std::vector<Path>& files, const RunContext& context) {
    if (fitted.models.empty())
        throw InputError(tr("This run fitted no model."));
    const Study& study = fitted.study;
    const StudyData known = dataOfRun(fitted, context.part(0, 0.2));

    const LoadedTable read = readData(files, readOptionsOf(study), context.pool, context.progress.part(0.2, 0.4));
    Prediction prediction{.health = read.health};
    warnOfUnusableModels(fitted, prediction.health);
    std::vector<SourceFile> joinedSources;
    Preparation fresh(study, context, joinedSources, prediction.health);
    fresh.repeat(known);
    fresh.combine(read.table);
    fresh.finish();
    prediction.table =
        findRecipe(study.kind()).predict(fitted, known, fresh.data, prediction.health, context.progress.part(0.4, 1));
    return prediction;
}

} // namespace wayfold
