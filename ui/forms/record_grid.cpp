#include "ui/forms/record_grid.h"

#include "engine/kinds/choice/keys.h"
#include "engine/run/studies.h"
#include "ui/common/widgets.h"
#include "ui/document/study_document.h"
#include "ui/forms/field_button.h"
#include "ui/forms/field_editor.h"
#include "ui/forms/parameter_form.h"
#include "ui/forms/sum_picker.h"

#include "engine/kinds/choice/destinations/destination_keys.h"
#include "engine/result/shown_alternatives.h"
#include "engine/table/formula_text.h"
#include "ui/forms/scenario_editor.h"
#include <QCheckBox>
#include <QComboBox>
#include <QGridLayout>
#include <QScrollArea>

namespace wayfold::ui {
namespace {

bool perAlternative(const Parameter& parameter) {
    return parameter.type == ParameterType::Formulas;
}

/// It is set in the dialog behind a row's button.
bool isFolded(const Parameter& parameter) {
    return parameter.isAdvanced;
}

/// The other cells of the row give way to the chosen text.
void keepChoiceReadable(QComboBox& box) {
    const auto fit = [&box] {
        constexpr int arrowAndPadding = 38;
        box.setMinimumWidth(box.fontMetrics().horizontalAdvance(box.currentText()) + arrowAndPadding);
    };
    QObject::connect(&box, &QComboBox::currentTextChanged, &box, fit);
    fit();
}

std::string formulaOf(const Value& values, const std::string& alternative) {
    return Attribute{.values = values}.formulaFor(alternative);
}

/// Among many alternatives, or zones, an attribute has one cell for all. Its alternative is the empty name.
Strings alternativesWithCells(const Study& study) {
    const Strings names = namesIn(study, "alternatives");
    return choosesDestinations(study) || names.size() > mostAlternativesSideBySide ? Strings{""} : names;
}

} // namespace

RecordGrid::RecordGrid(StudyDocument& document, Section section)
    : document_(document), section_(std::move(section)), grid_(new QGridLayout), error_(paragraph({}, "error")) {
    grid_->setSpacing(space::tight);
    grid_->setHorizontalSpacing(space::tight + 2);
    QPushButton* add = button(qt(section_.addLabel), qt(section_.id) + ".add", [this] { addRecord(); }, "link");
    add->setIcon(icon("add", &Theme::accentText));
    setLayout(column({grid_, error_, row({add, stretch})}, space::tight));
    connect(&document, &StudyDocument::studyChanged, this, &RecordGrid::refresh);
    connect(&document, &StudyDocument::checked, this, &RecordGrid::refresh);
    refresh();
}

void RecordGrid::refresh() {
    const Study& study = document_.study();
    const bool spreads = std::any_of(section_.parameters.begin(), section_.parameters.end(), perAlternative);
    const Strings alternatives = spreads ? alternativesWithCells(study) : Strings();
    const int records = static_cast<int>(study.get(section_.id).items().size());
    if (const Strings inUse = parametersInUse();
        records != records_ || alternatives != alternatives_ || inUse != inUse_) {
        inUse_ = inUse;
        records_ = records;
        alternatives_ = alternatives;
        rebuild();
    }
    for (const auto& update : updates_)
        update();
    showText(error_, document_.errorAt(section_.id));
}

/// A parameter may depend on a key of another section, such as the layout.
bool RecordGrid::appliesTo(const Parameter& parameter, const Value& record) const {
    if (parameter.shownWith.find('.') != std::string::npos)
        return findName(parameter.shownFor, document_.study().get(parameter.shownWith).text()) >= 0;
    return applies(parameter, section_.parameters, record);
}

Strings RecordGrid::parametersInUse() const {
    const std::vector<Value>& records = document_.study().get(section_.id).items();
    Strings ids;
    for (const Parameter& parameter : section_.parameters)
        if (std::ranges::any_of(records, [&](const Value& record) { return appliesTo(parameter, record); }))
            ids.push_back(parameter.id);
    return ids;
}

void RecordGrid::rebuild() {
    const QWidget* focused = window()->focusWidget();
    const QString focusedName = focused && isAncestorOf(focused) ? focused->objectName() : QString();
    updates_.clear();
    clearLayout(grid_);
    for (int place = 0; place < grid_->columnCount(); ++place)
        grid_->setColumnStretch(place, 0);
    for (int i = 0; i < records_; ++i) {
        const std::string record = section_.id + "." + std::to_string(i);
        int place = 0;
        const auto addCell = [&](QWidget* cell, const std::string& title, int width) {
            if (i == 0)
                grid_->addWidget(paragraph(qt(title), "muted"), 0, place);
            for (FieldButton* inner : cell->findChildren<FieldButton*>())
                inner->wrap();
            grid_->setColumnStretch(place, width);
            grid_->addWidget(cell, i + 1, place++, Qt::AlignTop);
        };
        for (const Parameter& parameter : section_.parameters) {
            if (findName(inUse_, parameter.id) < 0 || isFolded(parameter))
                continue;
            if (perAlternative(parameter)) {
                for (const std::string& alternative : alternatives_)
                    addCell(alternative.empty() ? commonFormulaCell(record, parameter)
                                                : formulaCell(record, parameter, alternative),
                            alternative.empty() ? parameter.label : alternative, 4);
                continue;
            }
            auto* editor = new FieldEditor(document_, record + "." + parameter.id, parameter);
            if (parameter.type == ParameterType::Choice)
                keepChoiceReadable(*editor->findChild<QComboBox*>());
            if (parameter.type == ParameterType::Flag) // The heading says it.
                editor->findChild<QCheckBox*>()->setText({});
            addCell(editor, parameter.label,
                    parameter.type == ParameterType::Flag           ? 0
                    : parameter.type == ParameterType::NamedNumbers ? 12
                    : parameter.type == ParameterType::Number       ? 2
                                                                    : 3);
            updates_.emplace_back([this, editor, record] {
                editor->setEnabled(appliesTo(editor->parameter(), document_.study().get(record)));
            });
        }
        if (std::any_of(section_.parameters.begin(), section_.parameters.end(), isFolded))
            addCell(moreButton(record), "", 0);
        addCell(removeButton(qt(record) + ".remove", [this, record] { document_.set(record, {}, tr("Remove a row")); }),
                "", 0);
    }
    if (!focusedName.isEmpty()) // The replaced widget is still a child, so its successor comes last.
        findChildren<QWidget*>(focusedName).back()->setFocus();
}

QWidget* RecordGrid::moreButton(const std::string& record) {
    Parameters folded = section_.parameters;
    std::erase_if(folded, std::not_fn(isFolded));
    folded = only(folded, idsOf(folded));
    QPushButton* more = button(
        {}, qt(record) + ".more",
        [=, this] {
            showFormDialog(window(), qt(document_.study().get(record + ".name").text()),
                           new ParameterForm(document_, record, folded));
        },
        "link");
    more->setAccessibleName(tr("More settings"));
    updates_.emplace_back([=, this] {
        Strings labels;
        bool isAnySet = false;
        for (const Parameter& parameter : folded) {
            const Value& value = document_.study().get(record)[parameter.id];
            const bool isSet = value.isSet() && value != parameter.defaultValue;
            labels.push_back(isSet ? parameter.label + ": " + value.text() : parameter.label);
            isAnySet = isAnySet || isSet;
        }
        more->setText(isAnySet ? tr("More") + " •" : tr("More"));
        more->setToolTip(plainTip(qt(joined(labels, "\n"))));
    });
    return more;
}

void RecordGrid::addRecord() {
    document_.edit(qt(section_.addLabel), [&](Study& study) {
        const std::string name = unusedName(folded(section_.parameters.front().label), namesIn(study, section_.id));
        const bool hasName = findName(idsOf(section_.parameters), "name") >= 0;
        const std::string key = section_.id + "." + std::to_string(records_) + ".";
        study.set(key + (hasName ? "name" : section_.parameters.front().id), hasName ? name : "");
    });
}

QWidget* RecordGrid::commonFormulaCell(const std::string& record, const Parameter& parameter) {
    const std::string key = record + "." + parameter.id;
    auto* cell = new FieldButton(qt(key + ".all"), qt(parameter.label));
    updates_.emplace_back([=, this] {
        const Value& values = document_.study().get(key);
        cell->showValue(values.is(Value::Type::Map) ? tr("One for each of %1 alternatives").arg(values.keys().size())
                                                    : qt(withoutBackticks(values.text())),
                        tr("none"));
    });
    connect(cell, &QPushButton::clicked, this, [=, this] {
        const Study& study = document_.study();
        if (!choosesDestinations(study) && study.get("choice.layout").text() != "long") {
            showFormDialog(window(), qt(study.get(record + ".name").text()), listOfFormulas(record, parameter));
            return;
        }
        const QString title = qt(study.get(record + ".name").text());
        SumPicker picker(this, title, document_.formulaTable(),
                         study.get(key).is(Value::Type::Text) ? study.get(key).text() : "");
        if (picker.exec() == QDialog::Accepted)
            document_.set(key, picker.formula().empty() ? Value() : picker.formula(), tr("Change %1").arg(title));
    });
    return cell;
}

/// A row for each alternative.
QWidget* RecordGrid::listOfFormulas(const std::string& record, const Parameter& parameter) {
    auto* rows = new QGridLayout;
    for (int place = 0; const std::string& alternative : namesIn(document_.study(), "alternatives")) {
        rows->addWidget(label(qt(alternative)), place, 0);
        rows->addWidget(formulaCell(record, parameter, alternative), place++, 1);
    }
    rows->setColumnStretch(1, 1);
    QScrollArea* list = scrolling(rows);
    list->setMinimumHeight(400);
    return list;
}

QWidget* RecordGrid::formulaCell(const std::string& record, const Parameter& parameter,
                                 const std::string& alternative) {
    const std::string key = record + "." + parameter.id;
    auto* cell = new FieldButton(qt(key + "." + alternative), tr("%1 of %2").arg(qt(parameter.label), qt(alternative)));
    cell->wrap();
    const auto show = [=, this] {
        cell->showValue(qt(withoutBackticks(formulaOf(document_.study().get(key), alternative))), tr("none"));
    };
    connect(&document_, &StudyDocument::studyChanged, cell, show);
    show();
    connect(cell, &QPushButton::clicked, this, [=, this] {
        const Value before = document_.study().get(key);
        const QString title = tr("%1 of %2").arg(qt(document_.study().get(record + ".name").text()), qt(alternative));
        SumPicker picker(this, title, document_.table(), formulaOf(before, alternative));
        auto* forAll = new QCheckBox(tr("Use this for every alternative"));
        forAll->setChecked(before.is(Value::Type::Text) ||
                           (!before.isSet() && document_.study().get("choice.layout").text() == "long"));
        picker.addExtra(forAll);
        if (picker.exec() != QDialog::Accepted)
            return;
        Value after;
        for (const std::string& name : namesIn(document_.study(), "alternatives"))
            if (const std::string formula = name == alternative ? picker.formula() : formulaOf(before, name);
                !formula.empty())
                after.set(name, formula);
        document_.set(key, forAll->isChecked() ? after[alternative] : after, tr("Change %1").arg(title));
    });
    return cell;
}

QWidget* sectionEditor(StudyDocument& document, const Section& section, int columns) {
    if (isEditedInSentences(section))
        return new ScenarioEditor(document, section);
    if (section.isList())
        return new RecordGrid(document, section);
    return new ParameterForm(document, section.id, section.parameters, columns);
}

} // namespace wayfold::ui
