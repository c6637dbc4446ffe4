#include "engine/run/prediction.h"

#include "engine/fitting/fitted_predictions.h"
#include "engine/run/study_data.h"
#include "engine/sources/data_files.h"
#include "engine/study/data_options.h"
#include "engine/table/expression.h"

#include <algorithm>

namespace wayfold {
namespace {

/// New data may lack the columns that only a target or a register has, and so the formulas that use them.
Table preparedAsFarAsItGoes(Table table, const DataOptions& options, Health& health) {
    const auto applies = [&](const std::string& formula) {
        try {
            evaluate(formula, table.select({0}));
            return true;
        } catch (const InputError& error) {
            health.push_back({.message = tr("“%1” does not apply to the new data. %2").arg(formula, error.what())});
            return false;
        }
    };
    for (const std::string& name : options.derive.keys())
        if (applies(options.derive[name].text()))
            table.put(evaluate(options.derive[name].text(), table).renamed(name));
    return !options.keep.empty() && applies(options.keep) ? keptRows(table, options, health) : table;
}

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

Prediction predictNewData(const Result& fitted, const std::vector<Path>& files, const RunContext& context) {
    if (fitted.models.empty())
        throw InputError(tr("This run fitted no model."));
    const Study& study = fitted.study;
    const auto options = study.section<DataOptions>("data");
    LoadedTable own = loadData(study, context.part(0, 0.2));
    const StudyData known = studyDataOf(study, own.table, context.part(0.2, 0.2), own.sources, own.health);
    if (!std::equal(own.sources.begin(), own.sources.end(), fitted.sources.begin(), fitted.sources.end(),
                    [](auto& a, auto& b) { return a.hash == b.hash; }))
        throw InputError(tr("The data of this run have changed since. Run the study again."));

    const LoadedTable read = readData(files, readOptionsOf(study), context.pool, context.progress.part(0.2, 0.4));
    Prediction prediction{.health = read.health};
    warnOfUnusableModels(fitted, prediction.health);
    StudyData fresh = known;
    fresh.table = preparedAsFarAsItGoes(rowsToStudy(study, read.table, fresh, prediction.health, context.progress),
                                        options, prediction.health);
    fresh.table = withoutTotalRows(fresh.table, options, prediction.health);
    prediction.table =
        findRecipe(study.kind()).predict(fitted, known, fresh, prediction.health, context.progress.part(0.4, 1));
    return prediction;
}

} // namespace wayfold
