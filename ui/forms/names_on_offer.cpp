#include "ui/forms/names_on_offer.h"

#include "engine/learn/registry.h"
#include "engine/run/studies.h"
#include "ui/document/study_document.h"
#include "ui/forms/field_editor.h"

namespace wayfold::ui {

std::vector<Choice> choicesOnOffer(const FieldEditor& editor) {
    std::vector<Choice> choices = editor.parameter().choices;
    const bool areLearners = editor.parameter().offer == "regressors";
    for (const std::string& name : choices.empty() ? namesOnOffer(editor) : Strings())
        choices.push_back({name, areLearners ? findLearner(Task::Regression, name).label : name});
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
