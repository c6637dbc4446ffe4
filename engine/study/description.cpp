#include "engine/study/description.h"

namespace wayfold {

std::vector<Choice> presetChoices() {
    return {{"quick", tr("Quick")}, {"thorough", tr("Thorough")}, {"published", tr("As published")}};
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
