#include "engine/study/description.h"

#include <algorithm>

namespace wayfold {

std::vector<Choice> presetChoices() {
    return {{"quick", tr("Quick")}, {"thorough", tr("Thorough")}, {"published", tr("As published")}};
}

std::string givenLabelOf(const Settings& entry, const std::vector<GivenName>& names) {
    for (const GivenName& given : names)
        if (std::ranges::all_of(given.entry.keys(), [&](auto& key) { return entry[key] == given.entry[key]; }))
            return given.label;
    return {};
}

std::vector<Settings> baselinesBeside(const Study& study, const std::vector<Settings>& baselines) {
    Strings learners;
    Strings names;
    for (const char* list : {"models", "ensembles"}) {
        for (const Value& entry : study.get(list).items()) {
            learners.push_back(entry["learner"].text());
            names.push_back(entry["name"].text());
        }
    }
    std::vector<Settings> lacking;
    for (const Settings& baseline : baselines) {
        const std::string learner = baseline["learner"].text();
        if (findName(learners, learner) < 0)
            lacking.emplace_back(baseline).set("name", unusedName(learner, names));
    }
    return lacking;
}

} // namespace wayfold
