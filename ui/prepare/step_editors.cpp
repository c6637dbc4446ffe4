#include "ui/prepare/step_editors.h"

#include "engine/study/data_options.h"
#include "engine/study/edits.h"
#include "engine/table/formula_text.h"
#include "ui/common/text.h"
#include "ui/common/widgets.h"
#include "ui/document/study_document.h"
#include "ui/forms/field_button.h"
#include "ui/forms/field_editor.h"
#include "ui/forms/parameter_form.h"
#include "ui/prepare/label_groups.h"
#include "ui/prepare/new_column.h"

#include <QLabel>
#include <QMenu>

namespace wayfold::ui {
namespace {

using EntryDialog = void (*)(QWidget*, StudyDocument&, const std::string&);

std::function<void()> removing(StudyDocument& document, const std::string& key) {
    return [&document, key] { document.set(key, {}, tr("Remove a step")); };
}

void showFileOptions(QWidget* parent, StudyDocument& document, const std::string& key) {
    const Parameters parameters = only(parametersOf<JoinSpec>(), {"file", "sheet", "encoding", "separator", "decimal",
                                                                  "header_line", "header_rows", "layer", "lookup"});
    showFormDialog(parent, tr("The joined file"), new ParameterForm(document, key, parameters, 2));
}

QWidget* joinForm(StudyDocument& document, const std::string& key) {
    const Parameters fields = only(parametersOf<JoinSpec>(), {"on", "prefix"});
    auto* keys = new FieldEditor(document, key + ".on", fields[0]);
    QPushButton* options = button(
        tr("File…"), qt(key) + ".options", [=, &document] { showFileOptions(keys->window(), document, key); }, "link");
    return frame("plain", row({label(qt(fields[0].label), "muted"),
                               {keys, 3},
                               {new FieldEditor(document, key + ".prefix", fields[1]), 1},
                               options}));
}

void askForJoins(QWidget* parent, StudyDocument& document) {
    Value joins = document.study().get("data.join");
    for (const QString& file : askForFiles(parent, tr("Choose the file to join"), dataFileFilter()))
        joins.append(Value::map({{"file", file.toStdString()}}));
    document.set("data.join", joins, tr("Add a step"));
}

void groupLabels(QWidget* parent, StudyDocument& document, const std::string& column) {
    LabelGroups groups(parent, document.sideTable("data.recode"), document.study().get("data.recode"), column);
    if (groups.exec() == QDialog::Accepted)
        document.set("data.recode", groups.recode(), tr("Group labels"));
}

std::string likeliestToGroup(const StudyDocument& document) {
    const Table& table = document.table();
    if (const Column* chosen = table.find(document.study().get("choice.chosen").text()))
        return chosen->name();
    const auto text = std::find_if_not(table.columns().begin(), table.columns().end(), std::mem_fn(&Column::isNumber));
    return text == table.columns().end() ? "" : text->name();
}

/// A formula as it is, and labels as "old → new".
std::string summaryOfEntry(const Value& entry) {
    Strings changes;
    for (const std::string& label : entry.keys())
        changes.push_back(label + " → " + entry[label].text());
    return entry.is(Value::Type::Map) ? joined(changes) : entry.text();
}

/// For an entry of the map at `key`, which a dialog edits.
StepEditor entryEditor(StudyDocument& document, const std::string& key, const std::string& name, const QString& title,
                       EntryDialog edit) {
    const auto makeForm = [=, &document] {
        auto* field = new FieldButton(qt(key + "." + name), title);
        const auto show = [=, &document] {
            field->showValue(qt(withoutBackticks(summaryOfEntry(document.study().get(key)[name]))), {});
        };
        show();
        QObject::connect(&document, &StudyDocument::studyChanged, field, show);
        QObject::connect(field, &QPushButton::clicked, field,
                         [=, &document] { edit(field->window(), document, name); });
        return field;
    };
    return {key + "." + name, title, makeForm, [=, &document] {
                const Value rest = withNameReplaced(document.study().get(key), name, "");
                document.set(key, rest.keys().empty() ? Value() : rest, tr("Remove a step"));
            }};
}

} // namespace

std::vector<StepEditor> stepEditorsOf(StudyDocument& document) {
    const Study& study = document.study();
    std::vector<StepEditor> editors;
    if (study.get("data.unpivot").isSet())
        editors.push_back(
            {"data.unpivot", tr("Columns into rows"),
             [&document] { return new ParameterForm(document, "data.unpivot", parametersOf<Unpivot>(), 3); },
             removing(document, "data.unpivot")});
    for (int position = 0; const Value& join : study.get("data.join").items()) {
        const std::string key = "data.join." + std::to_string(position++);
        editors.push_back({key, tr("Join %1").arg(qt(fileNameOf(toPath(join["file"].text())))),
                           [&document, key] { return joinForm(document, key); }, removing(document, key)});
    }
    for (const std::string& name : study.get("data.recode").keys())
        editors.push_back(
            entryEditor(document, "data.recode", name, tr("Group the labels of %1").arg(qt(name)), groupLabels));
    for (const std::string& name : study.get("data.derive").keys())
        editors.push_back(
            entryEditor(document, "data.derive", name, tr("New column %1").arg(qt(name)), editDerivedColumn));
    for (const Section& section : document.recipe().sections())
        if (section.step == Section::Step::Prepare && section.isInUse(study))
            editors.push_back({section.id, qt(section.label),
                               [&document, section] {
                                   return frame("plain",
                                                column({new ParameterForm(document, section.id, section.parameters, 3),
                                                        paragraph(qt(section.help), "muted")},
                                                       space::tight));
                               },
                               removing(document, section.id)});
    editors.push_back({"data.keep", tr("Filter"), [&document] {
                           return new ParameterForm(document, "data",
                                                    only(parametersOf<DataOptions>(), {"keep", "invalid_rows"}), 2);
                       }});
    return editors;
}

void offerSteps(QMenu& menu, QWidget* parent, StudyDocument& document) {
    const Study& study = document.study();
    menu.clear();
    menu.addAction(tr("Join a table or skims…"), [parent, &document] { askForJoins(parent, document); });
    menu.addAction(tr("Turn columns into rows"),
                   [&document] {
                       document.set("data.unpivot", settingsOf(proposeUnpivot(document.sideTable("data.unpivot"))),
                                    tr("Add a step"));
                   })
        ->setEnabled(!study.get("data.unpivot").isSet());
    menu.addAction(tr("Group labels…"),
                   [parent, &document] { groupLabels(parent, document, likeliestToGroup(document)); });
    menu.addAction(tr("New column from numbers…"),
                   [parent, &document] { askForNewColumn(parent, document, ColumnRecipe::Sum); });
    menu.addAction(tr("New column from text or dates…"),
                   [parent, &document] { askForNewColumn(parent, document, ColumnRecipe::TextOrDate); });
    for (const Section& section : document.recipe().sections())
        if (section.step == Section::Step::Prepare && !study.get("gps.time").isSet())
            menu.addAction(qt(section.label),
                           [&document, section] {
                               document.set(section.id, withDefaults(section.parameters, {}), tr("Add a step"));
                           })
                ->setEnabled(!section.isInUse(study));
}

} // namespace wayfold::ui
