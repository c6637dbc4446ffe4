#include "ui/forms/scenario_editor.h"

#include "engine/study/edits.h"
#include "ui/common/text.h"
#include "ui/common/theme.h"
#include "ui/common/widgets.h"
#include "ui/document/study_document.h"
#include "ui/forms/field_button.h"
#include "ui/forms/field_editor.h"
#include "ui/forms/zone_picker.h"

#include <QLabel>
#include <QMenu>
#include <QPushButton>
#include <QRegularExpression>

namespace wayfold::ui {
namespace {

/// The sentences that a change needs, with the keys of its fields in braces.
QStringList templatesOf(const Value& change, bool isScenario) {
    QStringList templates;
    const bool multiplies = isScenario ? change["factor"] != Value(1) : change["factor"].isSet();
    const bool adds = isScenario ? change["add"].number() != 0 : change["add"].isSet();
    const bool hasAmount = !change["scale"].items().empty() || (!isScenario && (multiplies || adds));
    if (hasAmount)
        templates << (adds && multiplies ? tr("Multiply {scale} by {factor} and add {add}")
                      : adds             ? tr("Add {add} to {scale}")
                                         : tr("Multiply {scale} by {factor}"));
    if (!change["set"].keys().empty() || (!isScenario && change["set"].isSet()))
        templates << tr("Set {set}");
    // A change whose last column or alternative was taken out keeps a sentence, so that it can be mended or removed.
    if (!change["remove"].items().empty() || (!isScenario && templates.isEmpty()))
        templates << tr("Take away {remove}");
    return templates;
}

} // namespace

bool isEditedInSentences(const Section& section) {
    return findName(idsOf(section.parameters), "changes") >= 0 && findName(idsOf(section.parameters), "files") >= 0;
}

ScenarioEditor::ScenarioEditor(StudyDocument& document, Section section)
    : document_(document), section_(std::move(section)),
      changeParameters_(std::ranges::find(section_.parameters, "changes", &Parameter::id)->children),
      boxes_(column({}, space::wide)) {
    const auto addScenario = [this] {
        const Strings names = namesIn(document_.study(), section_.id);
        document_.set(section_.id + "." + std::to_string(names.size()) + ".name",
                      unusedName(folded(section_.parameters.front().label), names), qt(section_.addLabel));
    };
    QPushButton* add = button(qt(section_.addLabel), qt(section_.id) + ".add", addScenario, "link");
    add->setIcon(icon("add", &Theme::accentText));
    setLayout(column({boxes_, row({add, stretch})}, space::tight));
    connect(&document, &StudyDocument::studyChanged, this, &ScenarioEditor::refresh);
    connect(&document, &StudyDocument::checked, this, &ScenarioEditor::refresh);
    refresh();
}

Strings ScenarioEditor::outline() const {
    Strings parts;
    for (const Value& scenario : document_.study().get(section_.id).items()) {
        parts.push_back("scenario " + joined(scenario["files"].keys()) +
                        templatesOf(scenario, true).join("").toStdString());
        for (const Value& change : scenario["changes"].items())
            parts.push_back(templatesOf(change, false).join("").toStdString());
    }
    return parts;
}

void ScenarioEditor::refresh() {
    if (const Strings now = outline(); std::exchange(builtFor_, now) != now) {
        updates_.clear();
        clearLayout(boxes_);
        for (std::size_t s = 0; s < document_.study().get(section_.id).items().size(); ++s)
            boxes_->addWidget(scenarioBox(section_.id + "." + std::to_string(s)));
    }
    for (const auto& update : updates_)
        update();
}

QWidget* ScenarioEditor::scenarioBox(const std::string& scenario) {
    const Value entry = document_.study().get(scenario);
    QBoxLayout* sentences = column({}, space::tight);
    sentences->setContentsMargins(space::wide, 0, 0, 0);
    for (const std::string& replaced : entry["files"].keys())
        sentences->addLayout(fileSentence(scenario, replaced));
    if (!templatesOf(entry, true).isEmpty())
        sentences->addLayout(sentence(scenario, true));
    for (std::size_t c = 0; c < entry["changes"].items().size(); ++c)
        sentences->addLayout(sentence(scenario + ".changes." + std::to_string(c), false));
    QLabel* error = paragraph({}, "error");
    error->setObjectName(qt(scenario) + ".error");
    sentences->addWidget(error);
    updates_.emplace_back([=, this] { showText(error, document_.errorWithin(scenario)); });

    auto* name = new FieldEditor(document_, scenario + ".name", section_.parameters.front());
    QPushButton* remove =
        removeButton(qt(scenario) + ".delete", [=, this] { document_.set(scenario, {}, tr("Remove a row")); });
    return frame("plain",
                 column({row({{name, 1}, addChangeButton(scenario), stretch, remove}), sentences}, space::tight));
}

QLayout* ScenarioEditor::sentence(const std::string& key, bool isScenario) {
    const Parameters& parameters = isScenario ? section_.parameters : changeParameters_;
    const QString whole = templatesOf(document_.study().get(key), isScenario).join(" ") + " " + tr("where {where}");
    QBoxLayout* line = row({}, space::tight + 2);
    for (int part = 0; const QString& text : whole.split(QRegularExpression("[{}]"))) {
        if (part++ % 2 == 0) {
            if (!text.trimmed().isEmpty())
                line->addWidget(label(text.trimmed()));
            continue;
        }
        Parameter parameter = *std::ranges::find(parameters, text.toStdString(), &Parameter::id);
        if (parameter.id != "where")
            parameter.emptyLabel = tr("Choose…").toStdString();
        line->addWidget(new FieldEditor(document_, key + "." + parameter.id, parameter),
                        parameter.type == ParameterType::Number ? 1 : 4);
    }
    QPushButton* onMap = button(tr("On the map…"), qt(key) + ".zones", [=, this] { pickZones(key); }, "link");
    updates_.emplace_back([=, this] { onMap->setHidden(!document_.offers().zones); });
    line->addWidget(onMap);
    line->addWidget(removeButton(qt(key) + ".drop", [=, this] {
        document_.edit(tr("Remove a row"), [&](Study& study) {
            for (const std::string& id : isScenario ? idsOf(changeParameters_) : Strings{""})
                study.set(id.empty() ? key : joined({key, id}, "."), {});
        });
    }));
    return line;
}

QLayout* ScenarioEditor::fileSentence(const std::string& scenario, const std::string& replaced) {
    auto* file = new FieldButton(qt(scenario) + ".file", tr("The file in place of %1").arg(qt(replaced)));
    connect(file, &QPushButton::clicked, this, [=, this] { chooseFile(scenario, replaced); });
    updates_.emplace_back([=, this] {
        file->showValue(qt(fileNameOf(toPath(document_.study().get(scenario)["files"][replaced].text()))), {});
    });
    QPushButton* remove = removeButton(qt(scenario) + ".file.drop", [=, this] {
        const Value files = withNameReplaced(document_.study().get(scenario)["files"], replaced, "");
        document_.set(scenario + ".files", files.keys().empty() ? Value() : files, tr("Remove a row"));
    });
    return row({label(tr("In place of %1, use").arg(qt(replaced))), {file, 1}, remove}, space::tight + 2);
}

QWidget* ScenarioEditor::addChangeButton(const std::string& scenario) {
    QPushButton* add = button(tr("Add a change") + "    ", qt(scenario) + ".addChange", {});
    auto* menu = new QMenu(add);
    add->setMenu(menu);
    connect(menu, &QMenu::aboutToShow, this, [=, this] {
        menu->clear();
        const auto offer = [&](const QString& text, const char* key, const Value& value) {
            menu->addAction(text, this, [=, this] {
                const std::size_t position = document_.study().get(scenario + ".changes").items().size();
                document_.set(scenario + ".changes." + std::to_string(position) + "." + key, value, tr("Add a change"));
            });
        };
        offer(tr("Add an amount"), "add", 1);
        offer(tr("Multiply"), "factor", 1.1);
        offer(tr("Set a column"), "set", Value::map());
        offer(tr("Take away an alternative"), "remove", Value::list());
        for (const Value& join : document_.study().get("data.join").items()) {
            const std::string name = fileNameOf(toPath(join["file"].text()));
            menu->addAction(withoutMnemonic(tr("Replace %1…").arg(qt(name))), this,
                            [=, this] { chooseFile(scenario, name); });
        }
    });
    return add;
}

void ScenarioEditor::chooseFile(const std::string& scenario, const std::string& replaced) {
    const QStringList chosen = askForFiles(this, tr("The file in place of %1").arg(qt(replaced)), dataFileFilter());
    if (chosen.isEmpty())
        return;
    Value files = document_.study().get(scenario + ".files");
    files.set(replaced, chosen.front().toStdString());
    document_.set(scenario + ".files", files, tr("Change the files"));
}

void ScenarioEditor::pickZones(const std::string& key) {
    const Study& study = document_.study();
    ZonePicker picker(this, document_.offers().zones, study.get("choice.origin").text(),
                      study.get("choice.destination").text(), study.get(key + ".where").text());
    if (picker.exec() == QDialog::Accepted && !picker.condition().empty())
        document_.set(key + ".where", picker.condition(), tr("Pick zones"));
}

} // namespace wayfold::ui
