#include "engine/studies/recipe.h"

#include <algorithm>

namespace wayfold {

// Each is defined in the folder of its kind.
const Recipe& choiceRecipe();
const Recipe& delayRecipe();
const Recipe& zoneRecipe();
const Recipe& speedRecipe();
const Recipe& shareRecipe();

const std::vector<const Recipe*>& recipes() {
    static const std::vector<const Recipe*> all = {&choiceRecipe(), &delayRecipe(), &zoneRecipe(), &speedRecipe(),
                                                   &shareRecipe()};
    return all;
}

const Recipe& findRecipe(const std::string& kind) {
    Strings known;
    for (const Recipe* recipe : recipes()) {
        if (recipe->id() == kind)
            return *recipe;
        known.push_back(recipe->id());
    }
    throw InputError(tr("The kind of study must be one of %1, not “%2”.").arg(quotedList(known), kind), "kind");
}

const Recipe& likeliestRecipe(const Table& table) {
    return **std::max_element(recipes().begin(), recipes().end(), [&](const Recipe* a, const Recipe* b) {
        return a->suitability(table) < b->suitability(table);
    });
}

std::vector<Choice> presetChoices() {
    return {{"quick", tr("Quick")}, {"thorough", tr("Thorough")}, {"published", tr("As published")}};
}

void applyPreset(Study& study, Preset preset) {
    const Settings fixed = findRecipe(study.kind()).preset(preset, study);
    for (const std::string& key : fixed.keys())
        study.set(key, fixed[key]);
    study.set("preset", {});
}

} // namespace wayfold
