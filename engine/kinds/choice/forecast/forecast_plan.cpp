#include "engine/kinds/choice/forecast/forecast_plan.h"

#include "engine/kinds/choice/rows/categories.h"

#include <algorithm>

namespace wayfold {
namespace {

void checkScenarioNames(const std::vector<Scenario>& scenarios, bool hasRegion) {
    Strings taken;
    for (std::size_t s = 0; s < scenarios.size() && hasRegion; ++s) {
        const std::string name = folded(scenarios[s].name);
        if (name.empty() || name == "base" || findName(taken, name) >= 0)
            throw InputError(tr("Each scenario needs a name of its own, and “base” is that of today."),
                             PlannedScenarios::keyOf(s));
        taken.push_back(name);
    }
}

Rows groupsOfSurvey(const InputRecipe& grouping, const Table& source) {
    Rows groups = grouping.formula.empty() ? Rows() : levelOfEachRow(grouping.formula, source, grouping.levels);
    std::ranges::replace(groups, -1, static_cast<int>(grouping.levels.size()));
    return groups;
}

} // namespace

bool ForecastPlan::isWantedBy(const Study& study) {
    return !study.get("scenarios").items().empty() || study.section<RegionSpec>("region").isSet() ||
           study.get("calibration.shares").isSet() || !study.get("calibration.groups").items().empty();
}

ForecastPlan::ForecastPlan(const Study& study, const StudyData& data, ChoicePlan& plan, Health& health,
                           const Progress& progress)
    : scenarios(study, data, plan.spec.alternativeNames(), health, progress),
      targets(study.section<CalibrationSpec>("calibration"), plan.spec.alternativeNames(), plan.choices.source),
      options(study.section<AnswerOptions>("answers")) {
    const bool hasRegion = study.section<RegionSpec>("region").isSet();
    checkScenarioNames(scenarios.scenarios, hasRegion);
    Strings names = transformed(plan.lineup.models, &ModelEntry::name);
    for (const EnsembleEntry& ensemble : plan.lineup.ensembles)
        names.push_back(ensemble.name);
    if (!options.model.empty() && findName(names, options.model) < 0)
        throw InputError(tr("The study has no model “%1”. It has %2.").arg(options.model, quotedList(names)),
                         "answers.model", names);

    std::vector<Dataset> changed;
    for (std::size_t s = 0; s < scenarios.steps.size(); ++s) {
        changed.push_back(blaming(PlannedScenarios::keyOf(s), [&] {
            return scenarios.steps[s].applied(scenarios.table, plan.spec, plan.choices, progress);
        }));
        plan.scenarios.emplace_back(scenarios.scenarios[s].name, changed.back());
    }
    if (!hasRegion) {
        population =
            surveyPopulation(plan.data(), std::move(changed), groupsOfSurvey(targets.grouping, plan.choices.source));
    } else if (plan.spec.roles.layout == ChoiceLayout::Long) {
        throw InputError(tr("A region needs data with one row for each choice, or with counts."), "region.file");
    } else {
        population = region = blaming("region.file", [&] {
            return std::make_shared<const Region>(study, data, plan.spec, plan.choices, scenarios, targets.grouping,
                                                  health, progress);
        });
    }
    if (!targets.isSet())
        return;
    if (region && region->demand().pivots())
        throw InputError(
            tr("A region that pivots has the observed shares already. Remove the targets, or the observed trips."),
            targets.keys.begin()->second);
    targets.checkReach(*population, plan.spec.alternativeNames(), {.progress = progress.part(0, 0)});
}

} // namespace wayfold
