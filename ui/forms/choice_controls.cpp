#include "ui/forms/choice_controls.h"

#include "engine/run/studies.h"
#include "ui/common/widgets.h"
#include "ui/forms/field_button.h"
#include "ui/forms/field_editor.h"
#include "ui/forms/names_on_offer.h"

#include <QComboBox>
#include <QFormLayout>
#include <QMenu>

namespace wayfold::ui {
namespace {

Value withAlternativeIn(const Value& nests, const std::string& alternative, const std::string& nest) {
    Value moved;
    for (const std::string& name : nests.keys())
        if (const Value members = withNameReplaced(nests[name], alternative, ""); !members.items().empty())
            moved.set(name, members);
    if (!nest.empty()) {
        Value members = moved[nest];
        members.append(alternative);
        moved.set(nest, members);
    }
    return moved;
}

} // namespace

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
                if (parameter.choices.empty())
                    choices.insert(choices.begin(), {"", parameter.emptyLabel.empty() ? tr("Choose…").toStdString()
                                                                                      : parameter.emptyLabel});
                showChoices(box, choices, editor.value().text());
            }};
}

Control checklistControl(FieldEditor& editor) {
    auto* field = new FieldButton({}, {});
    auto* menu = new QMenu(field);
    field->setMenu(menu);
    QObject::connect(menu, &QMenu::aboutToShow, &editor, [menu, &editor] {
        menu->clear();
        for (const Choice& choice : choicesOnOffer(editor)) {
            const std::string& name = choice.id;
            QAction* action = menu->addAction(withoutMnemonic(qt(choice.label)), [name, &editor](bool on) {
                Strings names = editor.value().texts();
                std::erase(names, name);
                if (on)
                    names.push_back(name);
                editor.commit(names.empty() && !editor.parameter().defaultValue.isSet() ? Value()
                                                                                        : Value::listOf(names));
            });
            action->setCheckable(true);
            action->setChecked(findName(editor.value().texts(), name) >= 0);
        }
    });
    return {field, [field, &editor] {
                Strings ticked = editor.value().texts();
                for (const Choice& choice : choicesOnOffer(editor))
                    std::replace(ticked.begin(), ticked.end(), choice.id, choice.label);
                field->showValue(qt(joined(ticked)), qt(editor.parameter().emptyLabel));
            }};
}

Control nestsControl(FieldEditor& editor) {
    auto* form = new QFormLayout;
    form->setContentsMargins({});
    const auto shown = std::make_shared<Strings>();
    return {
        frame("plain", form), [form, shown, &editor] {
            if (const Strings alternatives = namesOnOffer(editor); alternatives != *shown) {
                *shown = alternatives;
                while (form->rowCount() > 0)
                    form->removeRow(0);
                for (const std::string& name : alternatives) {
                    QComboBox* box = comboBox(editor.controlName() + "." + qt(name), tr("Nest of %1").arg(qt(name)));
                    QObject::connect(box, &QComboBox::activated, &editor, [box, name, &editor] {
                        editor.commit(
                            withAlternativeIn(editor.value(), name, box->currentData().toString().toStdString()));
                    });
                    form->addRow(label(qt(name)), box);
                }
            }
            const Value nests = editor.value();
            std::vector<Choice> choices = {{"", tr("On its own").toStdString()}};
            for (const std::string& nest : nests.keys())
                choices.push_back({nest, nest});
            choices.push_back({unusedName("nest", nests.keys()), tr("A new nest").toStdString()});
            for (int j = 0; j < form->rowCount(); ++j) {
                std::string own;
                for (const std::string& nest : nests.keys())
                    if (findName(nests[nest].texts(), (*shown)[j]) >= 0)
                        own = nest;
                showChoices(static_cast<QComboBox*>(form->itemAt(j, QFormLayout::FieldRole)->widget()), choices, own);
            }
        }};
}

} // namespace wayfold::ui
