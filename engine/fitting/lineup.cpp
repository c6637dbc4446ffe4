#include "engine/fitting/lineup.h"

#include "engine/learn/registry.h"
#include "engine/result/labels.h"
#include "engine/study/schema.h"

#include <algorithm>

namespace wayfold {
namespace {

void claimName(const std::string& name, Strings& taken, const std::string& field) {
    if (findName(taken, name) >= 0)
        throw InputError(tr("Two models or ensembles are called “%1”. Give one of them another name.").arg(name),
                         field);
    if (findName({"sample", "actual", "line", "file"}, name) >= 0)
        throw InputError(tr("“%1” names a column of the exported predictions. Choose another name.").arg(name), field);
    taken.push_back(name);
}

Rows membersOf(const Settings& entry, const std::vector<ModelEntry>& models, const Strings& modelNames) {
    if (entry["members"].texts().empty())
        return rowsWhere(std::ssize(models), [&](int i) { return !models[i].learner->isBaseline; });
    Rows members;
    for (const std::string& name : entry["members"].texts()) {
        const int member = findName(modelNames, name);
        if (member < 0)
            throw InputError(tr("The ensemble “%1” names “%2”, which is not one of the models %3.")
                                 .arg(entryName(entry), name, quotedList(modelNames, 30)),
                             "ensembles");
        if (std::find(members.begin(), members.end(), member) == members.end())
            members.push_back(member);
    }
    return members;
}

} // namespace

Lineup Lineup::of(const KindDescription& kind, const Study& study) {
    const Study whole = withAllModels(kind, study);
    const Task task = kind.task();
    const std::vector<GivenName> given = kind.givenNames(whole);
    Lineup lineup;
    Strings names;
    std::vector<Settings> entries = kind.impliedModels(whole);
    entries.insert(entries.begin(), whole.get("models").items().begin(), whole.get("models").items().end());
    for (const Settings& entry : entries) {
        const Learner& learner = findLearner(task, entry["learner"].text());
        claimName(entryName(entry), names, "models");
        lineup.models.push_back({names.back(), &learner, withDefaults(learner.parameters, entry),
                                 std::max(1, static_cast<int>(entry["repeats"].number())),
                                 blaming("models", [&] { return Search::of(entry, learner.parameters); })});
        lineup.models.back().givenLabel = givenLabelOf(entry, given);
    }
    const Strings modelNames = names;
    for (const Settings& entry : whole.get("ensembles").items()) {
        const EnsembleMethod& method = findEnsembleMethod(task, entry["method"].text());
        claimName(entryName(entry), names, "ensembles");
        lineup.ensembles.push_back(
            {names.back(), &method, withDefaults(method.parameters, entry), membersOf(entry, lineup.models, modelNames),
             blaming("ensembles", [&] { return Search::of(entry, method.parameters); }), givenLabelOf(entry, given)});

        if (lineup.ensembles.back().members.empty())
            throw InputError(tr("The ensemble “%1” has no members. Add a model.").arg(names.back()), "ensembles");
    }
    if (const std::string picked = study.get("verdict.model").text(); !picked.empty() && findName(names, picked) < 0)
        throw InputError(tr("“%1” is not one of the models %2.").arg(picked, quotedList(names, 30)), "verdict.model");
    return lineup;
}

std::string ModelEntry::shownName() const {
    return givenLabel.empty() ? modelLabel(name, learner->id, learner->label) : givenLabel;
}

std::string EnsembleEntry::shownName() const {
    return givenLabel.empty() ? modelLabel(name, method->id, method->label) : givenLabel;
}

int EnsembleEntry::teachingFolds() const {
    if (settings["regions"].isSet())
        return static_cast<int>(settings["regions"].number());
    const auto folds = static_cast<int>(settings["out_of_fold"].number());
    return folds != 1 ? folds : settings["out_of_fold"].is(Value::Type::Flag) ? 3 : 2;
}

int Lineup::searches() const {
    const auto wanted = [](const auto& entry) { return entry.search.isWanted(); };
    return static_cast<int>(std::count_if(models.begin(), models.end(), wanted) +
                            std::count_if(ensembles.begin(), ensembles.end(), wanted));
}

bool Lineup::usesValidation() const {
    return std::any_of(models.begin(), models.end(), [](auto& m) { return m.usesValidation(); }) ||
           std::any_of(ensembles.begin(), ensembles.end(), [](auto& e) { return e.method->usesValidation; });
}

} // namespace wayfold
