#include "ui/forms/derived_columns.h"

#include "engine/run/studies.h"
#include "ui/common/widgets.h"
#include "ui/document/study_document.h"
#include "ui/forms/field_button.h"
#include "ui/forms/sum_picker.h"

#include <QLineEdit>

namespace wayfold::ui {

DerivedColumns::DerivedColumns(StudyDocument& document)
    : document_(document), rows_(column({}, space::tight)), error_(paragraph({}, "error")) {
    QPushButton* add = button(tr("New column"), "data.derive.add", [this] { editColumn({}); }, "link");
    add->setIcon(icon("add", &Theme::accentText));
    setLayout(column({rows_, error_, row({add, stretch})}, space::tight));
    connect(&document, &StudyDocument::studyChanged, this, &DerivedColumns::refresh);
    connect(&document, &StudyDocument::checked, this, &DerivedColumns::refresh);
    refresh();
}

void DerivedColumns::refresh() {
    showText(error_, document_.errorAt("data.derive"));
    const Value derived = document_.study().get("data.derive");
    if (derived.text() == shown_)
        return;
    shown_ = derived.text();
    clearLayout(rows_);
    for (const std::string& name : derived.keys()) {
        auto* field = new FieldButton("data.derive." + qt(name), qt(name));
        field->showValue(qt(name + " = " + derived[name].text()), {});
        connect(field, &QPushButton::clicked, this, [this, name] { editColumn(name); });
        const auto remove = [this, derived, name] {
            document_.set("data.derive", withNameReplaced(derived, name, ""), tr("Remove a column"));
        };
        rows_->addLayout(row({{field, 1}, removeButton(field->objectName() + ".remove", remove)}, space::tight));
    }
}

void DerivedColumns::editColumn(const std::string& name) {
    Value derived = document_.study().get("data.derive");
    SumPicker picker(this, tr("New column"), document_.table(), derived[name].text());
    auto* nameField = new QLineEdit(qt(name));
    nameField->setObjectName("name");
    nameField->setAccessibleName(tr("Name"));
    nameField->setPlaceholderText(tr("Named after its formula"));
    picker.addExtra(frame("plain", row({label(tr("Name"), "muted"), {nameField, 1}})));
    if (picker.exec() != QDialog::Accepted || picker.formula().empty())
        return;
    const std::string typed = nameField->text().trimmed().toStdString();
    Strings taken = document_.table().names();
    std::erase(taken, name);
    const std::string chosen = unusedName(typed.empty() ? joined(wordsOf(picker.formula()), "_") : typed, taken);
    derived = withNameReplaced(derived, name, chosen);
    derived.set(chosen, picker.formula());
    document_.set("data.derive", derived, tr("Change a column"));
}

} // namespace wayfold::ui
