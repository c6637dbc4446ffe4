#include "engine/fitting/fitted_predictions.h"
#include "engine/kinds/choice/destinations/destination_keys.h"
#include "engine/kinds/choice/destinations/destination_run.h"
#include "engine/kinds/choice/plan.h"

namespace wayfold {
namespace {

/// For each row of the predictions; missing throughout where the new data do not say what was chosen.
Column choicesMadeIn(const Table& fresh, ChoiceSpec spec, const Table& predictions, const Progress& progress) {
    spec.isForecast = false;
    try {
        Health unheard;
        const ChoiceData made = prepareChoices(fresh, spec, InvalidRows::Drop, unheard, progress);
        const Rows chosen = transformed(allRows(made.data.rows()), [&](int row) { return made.data.chosen(row); });
        return Column::ofCategories({}, {chosen, made.data.choice.alternatives})
            .select(rowsFromSameLines(predictions, made.source));
    } catch (const InputError&) {
        return Column::ofTexts({}, Strings(predictions.rowCount()));
    }
}

} // namespace

Table predictChoices(const Result& fitted, const StudyData& known, const StudyData& fresh, Health& health,
                     const Progress& progress) {
    if (choosesDestinations(fitted.study))
        return predictDestinations(fitted, known, fresh, health, progress);
    Health old;
    Study study = fitted.study;
    for (const char* forecast : {"scenarios", "region", "calibration"})
        study.set(forecast, {});
    const ChoicePlan plan = planChoiceStudy(study, known.table, old, progress).value();
    ChoiceSpec spec = plan.spec;
    spec.isForecast = true;
    spec.roles.weight.clear();
    for (std::string* id : {&spec.roles.group, &spec.roles.origin, &spec.roles.destination})
        if (!fresh.table.find(*id))
            id->clear();
    std::erase_if(spec.roles.person, [&](const std::string& column) { return !fresh.table.find(column); });
    ChoiceData choices = prepareChoices(fresh.table, spec, InvalidRows::Drop, health, progress);
    choices.addContext(plan.data().contextNames);
    Table table = withPredictions(choiceIds(choices.source, spec.roles), fitted, choices.data,
                                  allRows(choices.data.rows()), progress);
    table.put(Column::ofCategories("outside_range", plan.outsideFittedRange(choices.data)));
    putActuals(choicesMadeIn(fresh.table, spec, table, progress), table);
    return table;
}

} // namespace wayfold
