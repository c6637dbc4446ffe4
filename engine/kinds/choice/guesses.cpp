#include "engine/gps/survey_service.h"
#include "engine/gps/trace_guess.h"
#include "engine/gps/traces.h"
#include "engine/kinds/choice/destinations/destination_guesses.h"
#include "engine/kinds/choice/destinations/destination_keys.h"
#include "engine/kinds/choice/guesses/columns.h"
#include "engine/kinds/choice/guesses/zones.h"
#include "engine/kinds/choice/kind.h"
#include "engine/kinds/choice/plan.h"
#include "engine/kinds/choice/presets.h"
#include "engine/kinds/choice/rows/categories.h"
#include "engine/result/map.h"
#include "engine/study/column_hints.h"
#include "engine/study/edits.h"
#include "engine/study/join.h"
#include "engine/study/schema.h"
#include "engine/study/trip_zones.h"
#include "engine/table/expression.h"
#include "engine/zone_maps/zone_layers.h"

namespace wayfold {
namespace {

/// Carries a renamed or removed alternative through the study. A renamed one keeps its old name as its code.
void followAlternative(Study& study, const std::string& from, const std::string& to) {
    const auto replace = [&](const Value& names) { return withNameReplaced(names, from, to); };
    editEach(study, "attributes", "values", replace);
    editEach(study, "traits", "alternatives", replace);
    editEach(study, "scenarios", "remove", replace);
    for (std::size_t s = 0; s < study.get("scenarios").items().size(); ++s)
        editEach(study, "scenarios." + std::to_string(s) + ".changes", "remove", replace);
    editEach(study, "calibration.groups", "shares", replace);
    if (study.get("calibration.shares").isSet())
        study.set("calibration.shares", replace(study.get("calibration.shares")));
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

/// Models follow a renamed or removed attribute or trait.
void followTerms(Study& study, const Study& before) {
    for (const char* list : {"attributes", "traits"}) {
        forEachLostName(namesIn(before, list), namesIn(study, list), [&](const auto& from, const auto& to) {
            for (const char* key : {"without", "forms", "fixed", "random", "shared"})
                editEach(study, "models", key, [&](const Value& names) { return withNameReplaced(names, from, to); });
            editEach(study, "models", "wtp", [&](const Value& name) {
                return name.text() != from ? name : to.empty() ? Value() : Value(to);
            });
        });
    }
}

/// An attribute that starts to vary brings a mixed logit, or joins the random parameters that the first one names.
void followVariation(Study& study, const Study& before) {
    if (namesIn(study, "attributes") != namesIn(before, "attributes"))
        return;
    for (int a = 0; const Value& attribute : before.get("attributes").items()) {
        const Value varies = study.get("attributes." + std::to_string(a++) + ".varies");
        if (varies == attribute["varies"])
            continue;
        const bool isRandom = varies.isSet() && varies.text() != "no";
        const std::vector<Value>& models = study.get("models").items();
        const auto mixed =
            std::ranges::find_if(models, [](const Value& model) { return model["learner"].text() == "mixed_logit"; });
        const std::string key = "models." + std::to_string(mixed - models.begin());
        if (mixed == models.end() && isRandom) {
            study.set(key + ".learner", "mixed_logit");
        } else if (Value random = study.get(key + ".random"); random.isSet()) {
            random.set(attribute["name"].text(), isRandom ? varies : Value());
            study.set(key + ".random", random.keys().empty() ? Value() : random);
        }
    }
}

void followSurveyService(Study& study, const Study& before) {
    if (usesTraces(study))
        return;
    if (before.get("service").isSet() != study.get("service").isSet())
        study.set("modes", study.get("service").isSet() ? usualModes(namesIn(study, "alternatives")) : Value());
    if (study.get("modes") != before.get("modes") && (study.get("service").isSet() || before.get("service").isSet()))
        describeModeAttributes(study);
}

/// Once codes get names such as "walk", columns such as WALK_TIME can be matched. The user's own attributes stay.
void followNamesOfAlternatives(Study& study, const Study& before, const Table& table) {
    const Strings names = namesIn(study, "alternatives");
    const Strings earlier = namesIn(before, "alternatives");
    if (names == earlier || names.size() != earlier.size() || findName(names, "") >= 0 || findName(earlier, "") >= 0)
        return;
    const Value guessed = guessAttributes(table, names);
    const bool wereGuessed = before.get("attributes").items() == guessAttributes(table, earlier).items();
    const auto cellsOf = [](const Value& attributes) {
        std::size_t cells = 0;
        for (const Value& attribute : attributes.items())
            cells += attribute["values"].keys().size();
        return cells;
    };
    if (wereGuessed && cellsOf(guessed) > cellsOf(study.get("attributes")))
        study.set("attributes", guessed);
}

/// A trait that gets its first column takes that column's name, unless the user has named it.
void nameTraitsAfterColumns(Study& study, const Study& before, const Table& table) {
    const Strings names = namesIn(study, "traits");
    for (std::size_t t = 0; t < names.size() && names == namesIn(before, "traits"); ++t) {
        const std::string key = "traits." + std::to_string(t);
        if (before.get(key + ".value").isSet() || !study.get(key + ".value").isSet() ||
            !folded(names[t]).starts_with(folded(tr("Trait"))))
            continue;
        try {
            Strings taken = namesIn(study, "attributes");
            taken.insert(taken.end(), names.begin(), names.end());
            if (const Strings columns = columnsIn(study.get(key + ".value").text(), table); !columns.empty())
                study.set(key + ".name", unusedName(columns.front(), taken));
        } catch (const InputError&) {
            continue; // The check names the fault.
        }
    }
}

/// When an attribute first has both the name of a time or cost and values.
void giveBurdensADirection(Study& study, const Study& before, const Table& table) {
    const std::vector<Value> attributes = study.get("attributes").items();
    for (std::size_t a = 0; a < attributes.size() && attributes.size() == before.get("attributes").items().size();
         ++a) {
        const Value& old = before.get("attributes").items()[a];
        const auto directionOf = [&](const Value& attribute) {
            return usualDirection(attribute["name"].text(), attribute["values"], table);
        };
        if (attributes[a] != old && !old["direction"].isSet() && !attributes[a]["direction"].isSet() &&
            !directionOf(old).isSet())
            study.set("attributes." + std::to_string(a) + ".direction", directionOf(attributes[a]));
    }
}

/// Some alternative goes by a label that the study replaces with another.
bool hasRegroupedAlternatives(const Study& study) {
    const auto roles = study.section<ChoiceRoles>("choice");
    const Value& newLabels =
        study.get("data.recode")[roles.layout == ChoiceLayout::Wide ? roles.chosen : roles.alternativeColumn];
    const std::vector<Alternative> alternatives = study.list<Alternative>("alternatives");
    return std::any_of(alternatives.begin(), alternatives.end(), [&](const Alternative& alternative) {
        const std::string& label = alternative.code.empty() ? alternative.name : alternative.code;
        return newLabels[label].isSet() && newLabels[label].text() != label;
    });
}

/// What the user has set for the alternatives that remain is kept.
void adoptAlternatives(Study& study, const Study& guessed) {
    const Strings before = namesIn(study, "alternatives");
    const Strings now = namesIn(guessed, "alternatives");
    Value alternatives = Value::list();
    for (int j = 0; j < std::ssize(now); ++j) {
        const int old = findName(before, now[j]);
        alternatives.append(old < 0 ? guessed.get("alternatives").items()[j] : study.get("alternatives").items()[old]);
    }
    study.set("alternatives", alternatives);
    for (const std::string& name : before)
        if (findName(now, name) < 0)
            followAlternative(study, name, "");
    for (const Value& attribute : guessed.get("attributes").items()) {
        const Strings present = namesIn(study, "attributes");
        const int position = findName(present, attribute["name"].text());
        const std::string key = "attributes." + std::to_string(position < 0 ? std::ssize(present) : position);
        Value values = study.get(key + ".values");
        for (const std::string& name : attribute["values"].keys())
            if (values.is(Value::Type::Map) && findName(before, name) < 0)
                values.set(name, attribute["values"][name]);
        study.set(position < 0 ? key : key + ".values", position < 0 ? attribute : values);
    }
}

class ChoiceGuesses : public ColumnGuesses {
public:
    double suitability(const Table& table) const override {
        if (guessGpsSpec(table))
            return 0.95;
        Study guessed;
        guessed.set("choice", settingsOf(guessRoles(table)));
        guessAlternativesAndAttributes(guessed, table);
        if (guessed.get("choice.layout").text() == "counts")
            return 0.9;
        // Trips that have each mode's time are a survey, though they have origins and dates too.
        return !guessed.get("choice.chosen").isSet() ? 0.1 : guessed.get("attributes").items().empty() ? 0.8 : 0.86;
    }

    void suggest(Study& study, const Table& table) const override {
        if (suggestTraces(study, table))
            return;
        const ChoiceRoles roles = guessRoles(table);
        study.set("choice", settingsOf(roles));
        guessAlternativesAndAttributes(study, table);
        study.set("traits", guessTraits(table));
        if (const Value layer = study.get("gps.zones.file");
            layer.isSet()) { // It was placed before the data were read.
            study.set("gps", {});
            study.set("zones.file", layer);
        }
        guessZoneRoles(study, table);
    }

    void suggestJoins(Study& study, const StudyData& data) const override {
        if (choosesDestinations(study))
            suggestDestinationKeys(study, data);
        if (!data.traces || study.get("modes").isSet() || study.get("choice.chosen").isSet() ||
            !obstacleToTrips(study, data.table).empty())
            return;
        study.set("modes", guessModes(data.table.column("label").categories().levels));
        describeTripChoices(study, data.table);
        applyPreset(choiceDescription(), study, Preset::Quick);
        study = withAllModels(choiceDescription(), study);
    }

    void offer(const Study& study, const StudyData& data, Offers& offers) const override {
        if (choosesDestinations(study)) {
            offerDestinationColumns(study, data, offers);
            return;
        }
        offers.names["alternatives"] = namesIn(study, "alternatives");
        if (data.spared.contains("region.pivot.file"))
            offers.names["observed"] = data.spared.at("region.pivot.file")->contents();
        if (data.zones)
            offers.zones = std::make_shared<const Map>(mapOfZones(*data.zones));
        if (usesSurveyService(study))
            offers.names["skims"] = data.table.names();
        try {
            Health unheard;
            ChoiceSpec spec = choiceSpecOf(study);
            settleCategories(spec, data.table);
            const Table first = data.table.select(allRows(std::min(data.table.rowCount(), 1000)));
            const ChoiceData choices = prepareChoices(first, spec, InvalidRows::Drop, unheard);
            Strings& sources = offers.names["sources"];
            for (const UtilityTerm& term : choices.data.choice.terms) {
                offers.names["terms"].push_back(term.name);
                if (!term.source().empty() && findName(sources, term.source()) < 0)
                    sources.push_back(term.source());
            }
            Strings& effects = offers.names["effects"] = sources;
            for (const std::string& term : offers.names["terms"])
                if (findName(sources, term) < 0)
                    effects.push_back(term);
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
        if (choosesDestinations(study) != choosesDestinations(before))
            followDestinationLayout(study, before, table);
        if (choosesDestinations(study)) {
            forgetColumnsOfOldZoneFile(study, before);
            followTerms(study, before);
            if (study.get("destinations.file") != before.get("destinations.file"))
                study.set("destinations.id", {});
            return;
        }
        const auto changed = [&](const char* key) { return study.get(key) != before.get(key); };
        const bool isLong = study.section<ChoiceRoles>("choice").layout == ChoiceLayout::Long;
        const bool guesses = changed(isLong ? "choice.alternative" : "choice.chosen") || changed("choice.layout");
        if (guesses)
            guessAlternativesAndAttributes(study, table);
        forEachLostName(namesIn(before, "alternatives"), namesIn(study, "alternatives"),
                        [&](const auto& from, const auto& to) { followAlternative(study, from, guesses ? "" : to); });
        if (changed("modes") && usesTraces(study))
            describeTripChoices(study, table);
        followSurveyService(study, before);
        if (!guesses && !isLong)
            followNamesOfAlternatives(study, before, table);
        nameTraitsAfterColumns(study, before, table);
        giveBurdensADirection(study, before, table);
        forgetColumnsOfOldZoneFile(study, before);
        if (changed("zones.file") || (changed("region") && !before.get("region").isSet()))
            guessZoneRoles(study, table);
        followTerms(study, before);
        followVariation(study, before);
        giveANewGateFolds(study, before);
        if (changed("choice.weight") && !before.get("choice.weight").isSet() &&
            !study.get("choice.scale_weights").isSet())
            study.set("choice.scale_weights", true);
        if (changed("choice.distance") && !study.get("choice.distance").isSet())
            study.set("bands", {});
    }

    void followPreparation(Study& study, const Table& table) const override {
        if (usesTraces(study) || choosesDestinations(study))
            return;
        const Settings roles = settingsOf(guessRoles(table));
        for (const std::string role : {"chosen", "group", "distance"})
            if (study.get("attributes").items().empty() && study.get("choice.layout").text() != "long" &&
                roles["layout"].text() != "long")
                fillIn(study, "choice." + role, roles[role].text());
        Study guessed = study;
        guessAlternativesAndAttributes(guessed, table);
        if (study.get("alternatives").items().empty() || hasRegroupedAlternatives(study))
            adoptAlternatives(study, guessed);
        else if (study.get("attributes").items().empty() &&
                 namesIn(study, "alternatives") == namesIn(guessed, "alternatives"))
            study.set("attributes", guessed.get("attributes"));
    }

    void placeFiles(Study& study, const SideFiles& files) const override {
        fillIn(study, "gps.zones.file", files.layer);
        placeLabels(study, files);
        placeRegionFiles(study, files);
    }
};

} // namespace

const ColumnGuesses& choiceGuesses() {
    static const ChoiceGuesses guesses;
    return guesses;
}

} // namespace wayfold
