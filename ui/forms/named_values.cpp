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

/// One of the column's own values, or any that is typed.
Value askForValue(FieldEditor& editor, const Choice& key) {
    constexpr std::size_t mostOffered = 100;
    Strings values = editor.document().table().column(key.id).asShown().categories().levels;
    values.resize(std::min(values.size(), mostOffered));
    std::ranges::sort(values, {}, [](const std::string& value) { return std::pair(qt(value).toDouble(), value); });
    QStringList offered;
    for (const std::string& value : values)
        offered << qt(value);
    bool isGiven = false;
    const QString picked =
        QInputDialog::getItem(&editor, qt(key.label), tr("Its value for all these trips"), offered, 0, true, &isGiven);
    return isGiven ? textOrUnset(picked.trimmed().toStdString()) : Value();
}

void toggleKey(FieldEditor& editor, const Choice& key) {
    Value map = editor.value();
    const bool takesFormulas =
        editor.parameter().choices.empty() && editor.parameter().type == ParameterType::NamedTexts;
    const auto ask = editor.parameter().type == ParameterType::FixedValues ? askForValue
                     : takesFormulas                                       ? askForFormula
                                                                           : askForValues;
    if (map[key.id].isSet())
        map = withNameReplaced(map, key.id, "");
    else if (const Value value = ask(editor, key); value.isSet())
        map.set(key.id, value);
    editor.commit(map.keys().empty() ? Value() : map);
}

} // namespace

Control namedValuesControl(FieldEditor& editor) {
    auto* field = new FieldButton({}, {});
    auto* menu = new QMenu(field);
    field->setMenu(menu);
    QObject::connect(menu, &QMenu::aboutToShow, &editor, [menu, &editor] {
        std::vector<Choice> keys = editor.parameter().choices;
        if (keys.empty())
            for (const std::string& column : editor.document().table().names())
                keys.push_back({column, column});
        const Value map = editor.value();
        fillWithTicks(*menu, transformed(keys, [&](const Choice& key) {
            const bool isSet = map[key.id].isSet();
            return TickedItem{qt(isSet ? key.label + " = " + map[key.id].text() : key.label), isSet,
                              [key, &editor](bool /*on*/) { toggleKey(editor, key); }};
        }));
    });
    return {field, [field, &editor] {
                const Value map = editor.value();
                const bool showsValues =
                    editor.parameter().type == ParameterType::FixedValues || editor.parameter().id == "set";
                field->showValue(qt(joined(transformed(map.keys(),
                                                       [&](const std::string& key) {
                                                           return showsValues ? key + " = " + map[key].text() : key;
                                                       }))),
                                 tr("None"));
            }};
}

} // namespace wayfold::ui
