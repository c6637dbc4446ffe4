#include "engine/gps/trace_guess.h"
#include "engine/gps/traces.h"
#include "engine/kinds/choice/guesses/columns.h"
#include "engine/kinds/choice/kind.h"
#include "engine/kinds/choice/plan.h"
#include "engine/kinds/choice/presets.h"
#include "engine/study/column_hints.h"
#include "engine/study/edits.h"
#include "engine/study/schema.h"

namespace wayfold {
namespace {

/// Carries a renamed or removed alternative through the study. A renamed one keeps its old name as its code.
void followAlternative(Study& study, const std::string& from, const std::string& to) {
    const auto replace = [&](const Value& names) { return withNameReplaced(names, from, to); };
    editEach(study, "attributes", "values", replace);
    editEach(study, "traits", "alternatives", replace);
    editEach(study, "scenarios", "remove", replace);
    editEach(study, "models", "nests", [&](const Value& nests) {
        Value edited = nests;
        for (const std::string& nest : nests.keys())
            edited.set(nest, replace(nests[nest]));
        return edited;
    });
    if (study.get("choice.reference").text() == from)
        study.set("choice.reference", to.empty() ? Value() : Value(to));
    const std::string code = "alternatives." + std::to_string(findName(namesIn(study, "alternatives"), to)) + ".code";
    if (!to.empty() && !study.get(code).isSet())
        study.set(code, from);
}

/// A study file's gate learns in sample unless it says otherwise. One that is ticked in the window does not.
void giveANewGateFolds(Study& study, const Study& before) {
    const std::size_t position = before.get("ensembles").items().size();
    const std::string added = "ensembles." + std::to_string(position);
    if (study.get("ensembles").items().size() == position + 1 &&
        study.get(added + ".method").text() == "distance_gate" && !study.get(added + ".out_of_fold").isSet())
        study.set(added + ".out_of_fold", gateFolds);
}

class ChoiceGuesses : public ColumnGuesses {
public:
    double suitability(const Table& table) const override {
        return guessGpsSpec(table) ? 0.95 : guessRoles(table).chosen.empty() ? 0.1 : 0.8;
    }

    void suggest(Study& study, const Table& table) const override {
        if (suggestTraces(study, table))
            return;
        const ChoiceRoles roles = guessRoles(table);
        study.set("choice", settingsOf(roles));
        guessAlternativesAndAttributes(study, table);
        study.set("traits", guessTraits(table));
    }

    void suggestJoins(Study& study, const StudyData& data) const override {
        if (!data.traces || study.get("modes").isSet() || study.get("choice.chosen").isSet() ||
            !obstacleToTrips(study, data.table).empty())
            return;
        study.set("modes", guessModes(data.table.column("label").categories().levels));
        describeTripChoices(study, data.table);
        applyPreset(choiceDescription(), study, Preset::Quick);
        study = withAllModels(choiceDescription(), study);
    }

    void offer(const Study& study, const StudyData& data, Offers& offers) const override {
        try {
            Health unheard;
            const Table first = data.table.select(allRows(std::min(data.table.rowCount(), 1000)));
            const ChoiceData choices = prepareChoices(first, choiceSpecOf(study), InvalidRows::Drop, unheard);
            for (const UtilityTerm& term : choices.data.choice.terms)
                offers.names["terms"].push_back(term.name);
        } catch (const InputError&) {
            return; // The check says what is missing.
        }
    }

    std::string obstacleToTrips(const Study& /*study*/, const Table& trips) const override {
        return trips.column("mode").categories().levels.size() >= 2
                   ? std::string()
                   : tr("A choice needs labels of at least 2 modes, so a run only maps and exports them.");
    }

    void followEdit(Study& study, const Study& before, const Table& table) const override {
        const auto changed = [&](const char* key) { return study.get(key) != before.get(key); };
        const bool wide = study.section<ChoiceRoles>("choice").layout == ChoiceLayout::Wide;
        const bool guesses = changed(wide ? "choice.chosen" : "choice.alternative") || changed("choice.layout");
        if (guesses)
            guessAlternativesAndAttributes(study, table);
        forEachLostName(namesIn(before, "alternatives"), namesIn(study, "alternatives"),
                        [&](const auto& from, const auto& to) { followAlternative(study, from, guesses ? "" : to); });
        if (changed("modes") && usesTraces(study))
            describeTripChoices(study, table);
        giveANewGateFolds(study, before);
        if (changed("choice.distance") && !study.get("choice.distance").isSet())
            study.set("bands", {});
    }

    void placeFiles(Study& study, const SideFiles& files) const override {
        fillIn(study, "gps.zones.file", files.layer);
        placeLabels(study, files);
    }
};

} // namespace

const ColumnGuesses& choiceGuesses() {
    static const ChoiceGuesses guesses;
    return guesses;
}

} // namespace wayfold
