#include "engine/studies/prediction.h"

#include "engine/prepare/data_options.h"
#include "engine/spatial/data_files.h"
#include "engine/studies/fitted_predictions.h"
#include "engine/studies/study_data.h"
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

    const LoadedTable read = readData(files, options.reading, context.pool, context.progress.part(0.2, 0.4));
    Prediction prediction{.health = read.health};
    StudyData fresh = known;
    fresh.table = preparedAsFarAsItGoes(rowsToStudy(study, read.table, fresh, prediction.health, context.progress),
                                        options, prediction.health);
    prediction.table =
        findRecipe(study.kind()).predict(fitted, known, fresh, prediction.health, context.progress.part(0.4, 1));
    return prediction;
}

Table withPredictions(Table ids, const Result& fitted, const Dataset& data, const Rows& rows,
                      const Progress& progress) {
    if (rows.empty())
        throw InputError(tr("No row of the new data has all that the models need."));
    for (double done = 0; const FittedEntry& model : fitted.models) {
        progress.report(tr("Predicting with %1").arg(model.name), done++ / static_cast<double>(fitted.models.size()));
        if (model.failed() || (model.isBaseline && !data.market.periods.empty())) // That has no shares for products.
            continue;
        const Matrix predictions = pickRows(predictWith(fitted.models, model.name, data, progress), rows);
        for (Index j = 0; j < predictions.cols(); ++j)
            ids.put(Column::ofNumbers(data.isChoice() ? model.name + ":" + data.choice.alternatives[j] : model.name,
                                      toNumbers(predictions.col(j))));
    }
    return ids;
}

} // namespace wayfold
