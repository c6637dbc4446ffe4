#include "engine/gps/survey_service.h"

#include "engine/gps/traces.h"
#include "engine/gps/trip_table.h"
#include "engine/table/recode.h"

#include <array>

namespace wayfold {
namespace {

Numbers kilometresOf(const Table& trips, const Study& study) {
    const auto spec = study.section<SurveyService>("service");
    const std::string column = spec.distance.empty() ? study.get("choice.distance").text() : spec.distance;
    if (column.empty())
        throw InputError(tr("Say which column holds the distance."));
    Numbers distances = trips.numbers(column);
    if (const Rows negative = rowsWhere(trips.rowCount(), [&](int row) { return distances[row] < 0; });
        !negative.empty())
        throw InputError(tr("“%1” is negative (%2). If that is a code for missing, declare it so.")
                             .arg(column, trips.where(negative)));
    constexpr std::array<double, 3> kilometresPerUnit = {1, 0.001, 1.609344};
    for (double& distance : distances)
        distance *= spec.detour * kilometresPerUnit[static_cast<int>(spec.unit)];
    return distances;
}

} // namespace

void SurveyService::describe(Binder& binder) {
    binder.add("distance", distance, tr("Distance"), tr("Each mode's speed and costs apply to this column."))
        .as(ParameterType::Column)
        .whenEmpty(tr("That of the choice"));
    binder.add("unit", unit, tr("Unit"), tr("Of the distance."),
               {{"km", tr("Kilometres")}, {"m", tr("Metres")}, {"miles", tr("Miles")}});
    binder.add("detour", detour, tr("Detour factor"), tr("About 1.3 where the distance is a straight line."))
        .range(1, 5);
}

Section surveyServiceSection() {
    return {"service",
            tr("Times and costs from a distance"),
            tr("Set each mode's speed and costs in the tab Modes."),
            parametersOf<SurveyService>(),
            Section::Step::Prepare,
            {},
            "service"};
}

bool usesSurveyService(const Study& study) {
    return !usesTraces(study) && study.get("modes").isSet() &&
           (study.get("service").isSet() || study.get("choice.distance").isSet());
}

Strings sourcesOfSurveyService(const Study& study) {
    Strings columns = {
        study.get(study.get("service.distance").text().empty() ? "choice.distance" : "service.distance").text()};
    for (const TravelMode& mode : study.list<TravelMode>("modes"))
        columns.insert(columns.end(), {mode.timeSkim, mode.costSkim});
    std::erase(columns, "");
    return columns;
}

Table withSurveyService(Table trips, const Study& study) {
    const Numbers kilometres = blaming("service.distance", [&] { return kilometresOf(trips, study); });
    Value modeOfLabel;
    for (const TravelMode& mode : study.list<TravelMode>("modes")) {
        const auto skim = [&](const std::string& name) {
            return name.empty() ? Numbers() : blaming("modes", [&] { return trips.numbers(name); });
        };
        addServiceColumns(trips, mode, kilometres, skim(mode.timeSkim), skim(mode.costSkim),
                          [](int /*trip*/) { return false; });
        for (const std::string& label : mode.labels)
            modeOfLabel.set(label, mode.name);
    }
    if (const Column* chosen = trips.find(study.get("choice.chosen").text()); chosen && modeOfLabel.isSet())
        trips.put(recoded(*chosen, modeOfLabel).column);
    return trips;
}

} // namespace wayfold
