#include "ui/prepare/new_column.h"

#include "engine/study/edits.h"
#include "engine/table/expression.h"
#include "engine/table/text_functions.h"
#include "ui/common/text.h"
#include "ui/common/widgets.h"
#include "ui/document/study_document.h"
#include "ui/forms/sum_picker.h"
#include "ui/prepare/text_picker.h"

#include <QLabel>
#include <QLineEdit>

namespace wayfold::ui {
namespace {

std::string outerFunctionOf(const std::string& formula) {
    return formula.substr(0, formula.find('('));
}

std::string nameAfter(const std::string& formula, const Table& table) {
    const std::string function = outerFunctionOf(formula);
    if (!isTextOrDateFunction(function))
        return joined(wordsOf(formula), "_");
    const bool cleans = function == "replace" || function == "trim";
    return cleans ? joined(columnsIn(formula, table), "_") + "_clean" : function;
}

/// An empty `name` makes a new column.
template <class Picker>
void pickColumn(QWidget* parent, StudyDocument& document, const std::string& name) {
    Value derived = document.study().get("data.derive");
    Picker picker(parent, tr("New column"), document.table(), derived[name].text());
    auto* nameField = new QLineEdit(qt(name));
    nameField->setObjectName("name");
    nameField->setAccessibleName(tr("Name"));
    nameField->setPlaceholderText(tr("Named after its formula"));
    picker.addExtra(frame("plain", row({label(tr("Name"), "muted"), {nameField, 1}})));
    if (picker.exec() != QDialog::Accepted || picker.formula().empty())
        return;
    const std::string typed = nameField->text().trimmed().toStdString();
    Strings taken = document.table().names();
    std::erase(taken, name);
    const std::string chosen = unusedName(typed.empty() ? nameAfter(picker.formula(), document.table()) : typed, taken);
    derived = withNameReplaced(derived, name, chosen);
    derived.set(chosen, picker.formula());
    document.set("data.derive", derived, tr("Change a column"));
}

} // namespace

void askForNewColumn(QWidget* parent, StudyDocument& document, ColumnRecipe recipe) {
    (recipe == ColumnRecipe::Sum ? pickColumn<SumPicker> : pickColumn<TextPicker>)(parent, document, {});
}

void editDerivedColumn(QWidget* parent, StudyDocument& document, const std::string& name) {
    const bool isOfText = isTextOrDateFunction(outerFunctionOf(document.study().get("data.derive")[name].text()));
    (isOfText ? pickColumn<TextPicker> : pickColumn<SumPicker>)(parent, document, name);
}

} // namespace wayfold::ui
