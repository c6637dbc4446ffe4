#include "ui/forms/named_values.h"

#include "engine/run/studies.h"
#include "ui/common/widgets.h"
#include "ui/document/study_document.h"
#include "ui/forms/field_button.h"
#include "ui/forms/sum_picker.h"

#include <QInputDialog>
#include <QMenu>

namespace wayfold::ui {
namespace {

/// Unset when the user gives none.
Value askForValues(FieldEditor& editor, const Choice& key) {
    const bool asksCodes = editor.parameter().type == ParameterType::ColumnValues;
    const QString typed =
        QInputDialog::getText(&editor, qt(key.label),
                              asksCodes ? tr("Values that mean “missing”, with semicolons between them")
                                        : tr("Values to try, with semicolons between them"));
    Value values;
    for (const QString& item : typed.split(';', Qt::SkipEmptyParts)) {
        const std::optional<double> number = typedNumber(item.trimmed());
        values.append(number ? Value(*number) : Value(item.trimmed().toStdString()));
    }
    return values;
}

Value askForFormula(FieldEditor& editor, const Choice& key) {
    SumPicker picker(&editor, tr("New value of %1").arg(qt(key.label)), editor.document().table(), {});
    return picker.exec() == QDialog::Accepted && !picker.formula().empty() ? Value(picker.formula()) : Value();
}

void toggleKey(FieldEditor& editor, const Choice& key) {
    Value map = editor.value();
    const bool takesFormulas =
        editor.parameter().choices.empty() && editor.parameter().type == ParameterType::NamedTexts;
    if (map[key.id].isSet())
        map = withNameReplaced(map, key.id, "");
    else if (const Value value = (takesFormulas ? askForFormula : askForValues)(editor, key); value.isSet())
        map.set(key.id, value);
    editor.commit(map.keys().empty() ? Value() : map);
}

} // namespace

Control namedValuesControl(FieldEditor& editor) {
    auto* field = new FieldButton({}, {});
    auto* menu = new QMenu(field);
    field->setMenu(menu);
    QObject::connect(menu, &QMenu::aboutToShow, &editor, [menu, &editor] {
        menu->clear();
        std::vector<Choice> keys = editor.parameter().choices;
        if (keys.empty())
            for (const std::string& column : editor.document().table().names())
                keys.push_back({column, column});
        const Value map = editor.value();
        for (const Choice& key : keys) {
            const bool isSet = map[key.id].isSet();
            QAction* action =
                menu->addAction(withoutMnemonic(qt(isSet ? key.label + " = " + map[key.id].text() : key.label)),
                                [key, &editor] { toggleKey(editor, key); });
            action->setCheckable(true);
            action->setChecked(isSet);
        }
    });
    return {field, [field, &editor] { field->showValue(qt(joined(editor.value().keys(), ", ")), tr("None")); }};
}

} // namespace wayfold::ui
