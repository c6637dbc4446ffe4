#include "ui/forms/key_pairs.h"

#include "ui/common/text.h"
#include "ui/document/study_document.h"
#include "ui/forms/field_button.h"

#include <QMenu>

namespace wayfold::ui {
namespace {

/// A column of the file is paired with one of the data at most.
void togglePair(FieldEditor& editor, const std::string& own, const std::string& other) {
    const Value before = editor.value();
    Value on;
    for (const std::string& key : before.keys())
        if (key != own && before[key].text() != other)
            on.set(key, before[key]);
    if (before[own].text() != other)
        on.set(own, other);
    editor.commit(on);
}

void offerKeys(QMenu& menu, FieldEditor& editor) {
    menu.clear();
    qDeleteAll(menu.findChildren<QMenu*>());
    const auto& names = editor.document().offers().names;
    const Strings ofData = names.contains(editor.tableKey()) ? names.at(editor.tableKey()) : Strings();
    for (const std::string& other : editor.document().sideTable(editor.tableKey()).names()) {
        QMenu* partners = menu.addMenu(withoutMnemonic(tr("%1 of the file equals").arg(qt(other))));
        QObject::connect(partners, &QMenu::aboutToShow, &editor, [=, &editor] {
            fillWithTicks(*partners, transformed(ofData, [&](const std::string& own) {
                return TickedItem{qt(own), editor.value()[own].text() == other,
                                  [=, &editor](bool /*on*/) { togglePair(editor, own, other); }};
            }));
        });
    }
    addSearchTo(menu);
}

} // namespace

Control keyPairsControl(FieldEditor& editor) {
    auto* field = new FieldButton({}, {});
    auto* menu = new QMenu(field);
    field->setMenu(menu);
    QObject::connect(menu, &QMenu::aboutToShow, &editor, [menu, &editor] { offerKeys(*menu, editor); });
    return {field, [field, &editor] {
                const Value on = editor.value();
                Strings pairs;
                for (const std::string& own : on.keys())
                    pairs.push_back(own == on[own].text() ? own : own + " = " + on[own].text());
                field->showValue(qt(joined(pairs)), tr("Choose the keys…"));
            }};
}

} // namespace wayfold::ui
