#include "ui/forms/names_on_offer.h"

#include "engine/combine/ensemble_method.h"
#include "engine/learn/registry.h"
#include "engine/result/labels.h"
#include "engine/run/studies.h"
#include "ui/document/study_document.h"
#include "ui/forms/field_editor.h"
#include "ui/forms/narrowed_choices.h"

namespace wayfold::ui {
namespace {

std::string labelOfInput(const Prospect& prospect, const std::string& name) {
    const auto found = std::find_if(prospect.inputLabels.begin(), prospect.inputLabels.end(),
                                    [&](const Choice& input) { return input.id == name; });
    return found == prospect.inputLabels.end() ? name : found->label;
}

} // namespace

std::string labelOfEntry(const StudyDocument& document, const std::string& name) {
    const Task task = document.recipe().task();
    std::vector<Value> entries = document.study().get("models").items();
    for (const std::vector<Value>& more :
         {document.study().get("ensembles").items(), document.recipe().impliedModels(document.study())})
        entries.insert(entries.end(), more.begin(), more.end());
    for (const Value& entry : entries) {
        if (entryName(entry) != name)
            continue;
        if (std::string given = givenLabelOf(entry, document.recipe().givenNames(document.study())); !given.empty())
            return given;
        for (const Learner& learner : learners())
            if (learner.id == entry["learner"].text() && serves(learner.task, task))
                return modelLabel(name, learner.id, learner.label);
        for (const EnsembleMethod& method : ensembleMethods())
            if (method.id == entry["method"].text() && method.serves(task))
                return modelLabel(name, method.id, method.label);
    }
    return name;
}

std::vector<Choice> choicesOnOffer(const FieldEditor& editor) {
    const Parameter& parameter = editor.parameter();
    if (isNarrowed(parameter))
        return choicesWithin(parameter, editor.document().study().get(editor.tableKey())[parameter.shownWith].text());
    if (!parameter.choices.empty())
        return parameter.choices;
    std::vector<Choice> choices;
    for (const std::string& name : namesOnOffer(editor)) {
        if (parameter.type == ParameterType::Member || parameter.type == ParameterType::Members)
            choices.push_back({name, labelOfEntry(editor.document(), name)});
        else if (parameter.type == ParameterType::Input)
            choices.push_back({name, labelOfInput(editor.document().prospect(), name)});
        else
            choices.push_back(
                {name, parameter.offer == "regressors" ? findLearner(Task::Regression, name).label : name});
    }
    return choices;
}

Strings namesOnOffer(const FieldEditor& editor) {
    const StudyDocument& document = editor.document();
    switch (editor.parameter().type) {
    case ParameterType::Column:
    case ParameterType::Columns:
        return document.table().names();
    case ParameterType::FileColumn:
    case ParameterType::FileColumns:
        return document.sideTable(editor.tableKey()).names();
    case ParameterType::Offered:
    case ParameterType::OfferedList: {
        const auto found = document.offers().names.find(editor.parameter().offer);
        return found == document.offers().names.end() ? Strings() : found->second;
    }
    case ParameterType::MatrixName:
        return document.table().find("matrix") ? document.table().column("matrix").levels() : Strings();
    case ParameterType::Member:
        return modelAndEnsembleNames(document.study());
    case ParameterType::Members:
        return modelNames(document.study());
    case ParameterType::Input: {
        Strings names = document.prospect().inputs;
        for (const Column& column : document.table().columns())
            if (column.isNumber() && findName(names, column.name()) < 0)
                names.push_back(column.name());
        return names;
    }
    default:
        return namesIn(document.study(), "alternatives");
    }
}

} // namespace wayfold::ui
