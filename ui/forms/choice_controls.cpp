#include "ui/forms/choice_controls.h"

#include "engine/run/studies.h"
#include "ui/common/widgets.h"
#include "ui/forms/field_button.h"
#include "ui/forms/field_editor.h"
#include "ui/forms/names_on_offer.h"

#include <QComboBox>
#include <QLineEdit>
#include <QMenu>

namespace wayfold::ui {

void showChoices(QComboBox* box, const std::vector<Choice>& choices, const std::string& current) {
    Strings ids;
    QStringList labels;
    for (const Choice& choice : choices) {
        ids.push_back(choice.id);
        labels << qt(choice.label);
    }
    if (findName(ids, current) < 0) {
        ids.push_back(current);
        labels << qt(current);
    }
    if (box->property("labels").toStringList() != labels) { // An open list stays open.
        box->setProperty("labels", labels);
        box->clear();
        for (int i = 0; i < labels.size(); ++i)
            box->addItem(labels[i], qt(ids[i]));
    }
    box->setCurrentIndex(findName(ids, current));
}

Control choiceControl(FieldEditor& editor) {
    QComboBox* box = comboBox({}, {});
    QObject::connect(box, &QComboBox::activated, &editor,
                     [box, &editor] { editor.commit(textOrUnset(box->currentData().toString().toStdString())); });
    return {box, [box, &editor] {
                const Parameter& parameter = editor.parameter();
                std::vector<Choice> choices = choicesOnOffer(editor);
                if (parameter.choices.empty() || (!parameter.emptyLabel.empty() && !parameter.defaultValue.isSet()))
                    choices.insert(choices.begin(), {"", parameter.emptyLabel.empty() ? tr("Choose…").toStdString()
                                                                                      : parameter.emptyLabel});
                showChoices(box, choices, editor.value().text());
            }};
}

Control openChoiceControl(FieldEditor& editor) {
    QComboBox* box = comboBox({}, {});
    box->setEditable(true);
    box->setInsertPolicy(QComboBox::NoInsert);
    box->setCompleter(nullptr);
    QLineEdit* line = box->lineEdit();
    const auto commit = [box, line, &editor] {
        line->setModified(false);
        const int listed = box->findText(line->text());
        const QString text = listed < 0 ? line->text().trimmed() : box->itemData(listed).toString();
        editor.commit(textOrUnset(text.toStdString()));
    };
    QObject::connect(box, &QComboBox::activated, &editor, commit);
    QObject::connect(line, &QLineEdit::editingFinished, &editor, [line, commit] {
        if (line->isModified())
            commit();
    });
    return {box, [box, line, &editor] {
                if (!line->isModified()) // Never disturb typing.
                    showChoices(box, editor.parameter().choices, editor.value().text());
            }};
}

Control checklistControl(FieldEditor& editor) {
    auto* field = new FieldButton({}, {});
    auto* menu = new QMenu(field);
    field->setMenu(menu);
    QObject::connect(menu, &QMenu::aboutToShow, &editor, [menu, &editor] {
        fillWithTicks(*menu, transformed(choicesOnOffer(editor), [&](const Choice& choice) {
            const auto toggle = [name = choice.id, &editor](bool on) {
                Strings names = editor.value().texts();
                std::erase(names, name);
                if (on)
                    names.push_back(name);
                editor.commit(names.empty() && !editor.parameter().defaultValue.isSet() ? Value()
                                                                                        : Value::listOf(names));
            };
            return TickedItem{qt(choice.label), findName(editor.value().texts(), choice.id) >= 0, toggle};
        }));
    });
    return {field, [field, &editor] {
                Strings ticked = editor.value().texts();
                for (const Choice& choice : choicesOnOffer(editor))
                    std::replace(ticked.begin(), ticked.end(), choice.id, choice.label);
                field->showValue(qt(joined(ticked)), qt(editor.parameter().emptyLabel));
            }};
}

} // namespace wayfold::ui
