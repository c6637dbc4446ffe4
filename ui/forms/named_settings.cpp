#include "ui/forms/named_settings.h"

#include "engine/study/schema.h"
#include "ui/common/text.h"
#include "ui/document/study_document.h"
#include "ui/forms/field_button.h"

#include <QInputDialog>
#include <QMenu>

namespace wayfold::ui {
namespace {

/// Those on offer and those that are set. A number may also go to any parameter that this model had in the run shown.
Strings namesToSet(const FieldEditor& editor) {
    const StudyDocument& document = editor.document();
    const auto& offers = document.offers().names;
    Strings names = offers.contains(editor.parameter().offer) ? offers.at(editor.parameter().offer) : Strings();
    Strings further = editor.value().keys();
    const auto result =
        document.shownRun() && editor.parameter().choices.empty() ? document.shownRun()->resultIfOpen() : nullptr;
    if (result)
        for (const FittedEntry& model : result->models)
            if (model.name == entryName(document.study().get(editor.tableKey())))
                for (const Estimate& estimate : model.summary.estimates)
                    further.push_back(estimate.parameter);
    for (const std::string& name : further)
        if (findName(names, name) < 0)
            names.push_back(name);
    return names;
}

void setEntry(FieldEditor& editor, const std::string& name, const Value& setting) {
    Value map = editor.value();
    map.set(name, setting);
    editor.commit(map.keys().empty() ? Value() : map);
}

void offerChoices(QMenu& menu, FieldEditor& editor, const std::string& name) {
    QMenu* choices = menu.addMenu(withoutMnemonic(qt(name)));
    for (const Choice& choice : editor.parameter().choices) {
        QAction* action = choices->addAction(
            qt(choice.label), [=, &editor](bool isOn) { setEntry(editor, name, isOn ? Value(choice.id) : Value()); });
        action->setCheckable(true);
        action->setChecked(editor.value()[name].text() == choice.id);
        if (action->isChecked())
            choices->setTitle(withoutMnemonic(qt(name + ": " + choice.label)));
    }
}

void offerNumber(QMenu& menu, FieldEditor& editor, const std::string& name) {
    const Value current = editor.value()[name];
    QAction* action = menu.addAction(
        withoutMnemonic(qt(current.isSet() ? name + " = " + current.text() : name)), [=, &editor](bool isOn) {
            bool isAccepted = false;
            const QString typed =
                isOn ? QInputDialog::getText(&editor, qt(name), tr("Hold it at"), QLineEdit::Normal, "0", &isAccepted)
                     : "";
            if (const std::optional<double> number = typedNumber(typed); !isOn || isAccepted)
                setEntry(editor, name, number ? Value(*number) : textOrUnset(typed.toStdString()));
        });
    action->setCheckable(true);
    action->setChecked(current.isSet());
}

} // namespace

Control namedSettingsControl(FieldEditor& editor) {
    auto* field = new FieldButton({}, {});
    auto* menu = new QMenu(field);
    field->setMenu(menu);
    QObject::connect(menu, &QMenu::aboutToShow, &editor, [menu, &editor] {
        menu->clear();
        qDeleteAll(menu->findChildren<QMenu*>());
        for (const std::string& name : namesToSet(editor))
            (editor.parameter().choices.empty() ? offerNumber : offerChoices)(*menu, editor, name);
    });
    return {field, [field, &editor] {
                const std::string& empty = editor.parameter().emptyLabel;
                field->showValue(qt(joined(editor.value().keys())), empty.empty() ? tr("None") : qt(empty));
            }};
}

} // namespace wayfold::ui
