#include "tests/benchmarks/planned_studies.h"

#include "engine/run/preparation.h"
#include "engine/run/studies.h"
#include "engine/run/study_data.h"

#include <optional>

namespace wayfold::test {
namespace {

StudyData tablesOf(const Study& study, const RunContext& context, Health& health) {
    std::vector<SourceFile> sources;
    return studyDataOf(study, loadData(study, context).table, context, sources, health);
}

template <class Plan>
Plan sound(std::optional<Plan> plan) {
    if (!plan)
        throw InputError("The reference data have errors.");
    return std::move(*plan);
}

} // namespace

Study referenceStudy(const Path& reference, const std::string& name, const std::string& changes) {
    Study study = loadStudy(reference / "studies" / (name + ".toml"));
    const Settings changed = presetOf(study.kind(), changes);
    for (const std::string& key : changed.keys())
        study.set(key, changed[key]);
    return study;
}

ChoicePlan plannedChoices(const Study& study) {
    Health health;
    return sound(planChoiceStudy(study, tablesOf(study, {}, health).table, health, Progress()));
}

DelayPlan plannedLegs(const Study& study, const RunContext& context) {
    Health health;
    return planDelayStudy(study, tablesOf(study, context, health), health, Progress());
}

ZonePlan plannedZones(const Study& study) {
    Health health;
    return planZoneStudy(study, tablesOf(study, {}, health), health, Progress());
}

SharePlan plannedMarket(const Study& study) {
    Health health;
    return sound(planShareStudy(study, tablesOf(study, {}, health), health));
}

} // namespace wayfold::test
