#include "engine/fitting/fitted_predictions.h"
#include "engine/kinds/choice/plan.h"

namespace wayfold {

Table predictChoices(const Result& fitted, const StudyData& known, const StudyData& fresh, Health& health,
                     const Progress& progress) {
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
    return table;
}

} // namespace wayfold
