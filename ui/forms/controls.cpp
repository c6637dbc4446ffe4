#include "engine/core/step_length.h"
#include "ui/common/widgets.h"
#include "ui/document/study_document.h"
#include "ui/forms/choice_controls.h"
#include "ui/forms/condition_picker.h"
#include "ui/forms/field_button.h"
#include "ui/forms/field_editor.h"
#include "ui/forms/key_pairs.h"
#include "ui/forms/named_settings.h"
#include "ui/forms/named_values.h"
#include "ui/forms/nest_tree.h"
#include "ui/forms/sum_picker.h"

#include "engine/study/linked_study.h"
#include "engine/table/formula_text.h"
#include "ui/forms/shares_control.h"
#include <QCalendarWidget>
#include <QCheckBox>
#include <QComboBox>
#include <QGridLayout>
#include <QLineEdit>
#include <QMenu>
#include <QPushButton>
#include <QRegularExpression>
#include <QSpinBox>
#include <QWidgetAction>

namespace wayfold::ui {
namespace {

/// Text that is no number stays text, so that the check names it.
Value numberOrText(const QString& text) {
    const std::optional<double> number = typedNumber(text);
    return number ? Value(*number) : textOrUnset(text.toStdString());
}

QSpinBox* spinBox(FieldEditor& editor, int low, int high, const std::function<void()>& changed) {
    auto* spin = new QSpinBox;
    spin->setRange(low, high);
    spin->setKeyboardTracking(false);
    spin->setAccessibleName(editor.accessibleLabel());
    spin->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    spin->setMinimumWidth(56);
    ignoreStrayWheel(spin);
    QObject::connect(spin, &QSpinBox::valueChanged, &editor, changed);
    return spin;
}

void showNumber(QSpinBox* spin, double number) {
    const QSignalBlocker blocker(spin);
    if (spin->value() != std::lround(number))
        spin->setValue(static_cast<int>(std::lround(number)));
}

Control flagControl(FieldEditor& editor) {
    auto* box = new QCheckBox(withoutMnemonic(editor.accessibleLabel()));
    QObject::connect(box, &QCheckBox::clicked, &editor, [&editor](bool on) { editor.commit(on); });
    return {box, [box, &editor] { box->setChecked(editor.value().flag()); }};
}

/// A box for each number, with buttons to add one and to take the last away.
Control integerSetControl(FieldEditor& editor) {
    const auto numbers = [&editor] {
        return editor.value().is(Value::Type::List) ? editor.value().items() : std::vector{editor.value()};
    };
    const auto commit = [&editor](const std::vector<Value>& all) {
        editor.commit(all.size() == 1 ? all.front() : Value::list(all));
    };
    const auto most = static_cast<int>(editor.parameter().maximum);
    QPushButton* more = button(
        tr("Add another"), editor.controlName() + ".more",
        [=] {
            std::vector<Value> all = numbers();
            all.emplace_back(std::min<double>(2 * all.back().number(), most));
            commit(all);
        },
        "link");
    QPushButton* fewer = button(
        tr("Remove the last"), editor.controlName() + ".fewer",
        [=] {
            std::vector<Value> all = numbers();
            all.pop_back();
            commit(all);
        },
        "link");
    auto* grid = new QGridLayout;
    QWidget* box = frame("plain", column({grid, row({more, fewer})}, space::tight));

    const auto spins = std::make_shared<std::vector<QSpinBox*>>();
    return {box, [=, &editor] {
                const std::vector<Value> all = numbers();
                for (auto i = static_cast<int>(spins->size()); i < std::ssize(all); ++i) {
                    spins->push_back(spinBox(editor, static_cast<int>(editor.parameter().minimum), most, [=] {
                        std::vector<Value> edited = numbers();
                        edited.at(i) = spins->at(i)->value();
                        commit(edited);
                    }));
                    spins->back()->setObjectName(editor.controlName() + "." + QString::number(i));
                    grid->addWidget(spins->back(), i / 3, i % 3);
                }
                for (std::size_t i = 0; i < spins->size(); ++i) {
                    spins->at(i)->setVisible(i < all.size());
                    if (i < all.size())
                        showNumber(spins->at(i), all[i].number());
                }
                fewer->setVisible(all.size() > 1);
            }};
}

Control integersControl(FieldEditor& editor, int count) {
    const Parameter& parameter = editor.parameter();
    const auto spins = std::make_shared<std::vector<QSpinBox*>>();
    for (int i = 0; i < count; ++i) {
        spins->push_back(
            spinBox(editor, static_cast<int>(parameter.minimum), static_cast<int>(parameter.maximum), [=, &editor] {
                const int first = spins->front()->value();
                const int last = spins->back()->value();
                // Moving one end of a range past the other takes that one along.
                editor.commit(count == 1 ? Value(first)
                                         : Value::list({i == 0 ? first : std::min(first, last),
                                                        i == 1 ? last : std::max(first, last)}));
            }));
    }
    if (count == 1) {
        spins->front()->setSpecialValueText(qt(parameter.emptyLabel));
        return {spins->front(), [spins, &editor] { showNumber(spins->front(), editor.value().number()); }};
    }
    spins->front()->setObjectName(editor.controlName() + ".first");
    spins->back()->setObjectName(editor.controlName() + ".last");
    return {frame("plain", row({{spins->front(), 1}, label(tr("to"), "muted"), {spins->back(), 1}})), [spins, &editor] {
                showNumber(spins->front(), editor.value().items().front().number());
                showNumber(spins->back(), editor.value().items().back().number());
            }};
}

Value parsedLine(const QString& text, ParameterType type) {
    if (type == ParameterType::Number)
        return numberOrText(text);
    if (type != ParameterType::Integers && type != ParameterType::Texts)
        return textOrUnset(text.toStdString());
    Value list;
    for (const QString& item : text.split(QRegularExpression("[,;]"), Qt::SkipEmptyParts))
        list.append(type == ParameterType::Integers ? numberOrText(item) : Value(item.trimmed().toStdString()));
    return list;
}

Control lineControl(FieldEditor& editor) {
    auto* line = new QLineEdit;
    line->setPlaceholderText(qt(editor.parameter().emptyLabel));
    line->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    line->setMinimumWidth(56);
    QObject::connect(line, &QLineEdit::editingFinished, &editor, [line, &editor] {
        if (!line->isModified())
            return;
        line->setModified(false);
        editor.commit(parsedLine(line->text().trimmed(), editor.parameter().type));
    });
    return {line, [line, &editor] {
                // A default of 0 that has a meaning of its own gives way to the placeholder.
                const Parameter& parameter = editor.parameter();
                const bool isOff =
                    !parameter.emptyLabel.empty() && parameter.defaultValue == Value(0) && editor.value() == Value(0);
                const Value value = isOff ? Value() : editor.value();
                const QString text = value.is(Value::Type::Number)
                                         ? qt(value.text()).replace('.', QLocale().decimalPoint())
                                         : qt(value.text());
                if (!line->isModified() && line->text() != text) { // Never disturb typing.
                    line->setText(text);
                    line->setCursorPosition(0);
                }
            }};
}

Control fileControl(FieldEditor& editor) {
    auto* field = new FieldButton(editor.controlName() + ".choose", editor.accessibleLabel());
    QObject::connect(field, &QPushButton::clicked, &editor, [&editor] {
        const bool isProgram = editor.parameter().type == ParameterType::Program;
        const QStringList files =
            askForFiles(&editor, editor.accessibleLabel(),
                        isProgram ? tr("TorchScript (*.pt *.pth);;All files (*)")
                        : editor.tableKey() + "." + editor.parameter().id == linkedStudyKey ? tr("Studies (*.toml)")
                                                                                            : dataFileFilter());
        if (files.isEmpty())
            return;
        if (isProgram) // Picking a file is trusting it.
            editor.document().trustProgram(files.front().toStdString());
        editor.commit(files.front().toStdString());
    });
    QPushButton* remove = removeButton(editor.controlName() + ".remove", [&editor] { editor.commit({}); });
    return {frame("plain", row({{field, 1}, remove}, space::tight)), [=, &editor] {
                field->showValue(qt(fileNameOf(toPath(editor.value().text()))), tr("Choose a file…"));
                remove->setVisible(editor.value().isSet());
            }};
}

/// A line for typing, with a calendar beside it.
Control dateControl(FieldEditor& editor) {
    const Control line = lineControl(editor);
    line.widget->setObjectName(editor.controlName() + ".text");
    line.widget->setAccessibleName(editor.accessibleLabel());
    QPushButton* open = button(tr("Calendar"), editor.controlName() + ".calendar", [&editor] {
        QMenu menu;
        auto* calendar = new QCalendarWidget;
        calendar->setSelectedDate(QDate::fromString(
            qt(editor.value().isSet() ? editor.value().text() : editor.document().prospect().lastDate).left(10),
            Qt::ISODate));
        auto* holder = new QWidgetAction(&menu);
        holder->setDefaultWidget(calendar);
        menu.addAction(holder);
        for (const auto picked : {&QCalendarWidget::clicked, &QCalendarWidget::activated})
            QObject::connect(calendar, picked, &menu, [&](QDate date) {
                editor.commit(date.toString(Qt::ISODate).toStdString());
                menu.close();
            });
        menu.exec(editor.mapToGlobal(editor.rect().bottomLeft()));
    });
    return {frame("plain", row({{line.widget, 1}, open}, space::tight)), line.showValue};
}

template <class Picker>
void pickFormula(FieldEditor& editor) {
    const Value value = editor.value();
    const StudyDocument& document = editor.document();
    const ParameterType type = editor.parameter().type;
    Picker picker(&editor, editor.accessibleLabel(),
                  type == ParameterType::FileCondition ? document.sideTable(editor.tableKey())
                  : type == ParameterType::Formula     ? document.formulaTable()
                                                       : document.table(),
                  value.is(Value::Type::Text) ? value.text() : "");
    if (picker.exec() == QDialog::Accepted)
        editor.commit(textOrUnset(picker.formula()));
}

template <class Picker>
Control formulaControl(FieldEditor& editor) {
    auto* field = new FieldButton(editor.controlName() + ".formula", editor.accessibleLabel());
    QObject::connect(field, &QPushButton::clicked, &editor, [&editor] { pickFormula<Picker>(editor); });
    return {field, [field, &editor] {
                const std::string& empty = editor.parameter().emptyLabel;
                field->showValue(qt(withoutBackticks(editor.value().text())),
                                 empty.empty() ? tr("Choose…") : qt(empty));
            }};
}

Control gridControl(FieldEditor& editor) {
    const Parameter& shape = editor.parameter().children.front();
    const Parameter& size = editor.parameter().children.back();
    QComboBox* shapes = comboBox(editor.controlName() + ".shape", editor.accessibleLabel());
    const auto metres = std::make_shared<QSpinBox*>();
    const auto commit = [=, &editor] {
        const std::string picked = shapes->currentData().toString().toStdString();
        editor.commit(shapes->currentIndex() == 0 ? Value()
                                                  : Value::map({{shape.id, picked}, {size.id, (*metres)->value()}}));
    };
    *metres = spinBox(editor, static_cast<int>(size.minimum), static_cast<int>(size.maximum), commit);
    (*metres)->setObjectName(editor.controlName() + ".metres");
    (*metres)->setSuffix(" m");
    (*metres)->setSingleStep(50);
    (*metres)->setMinimumWidth(90);
    QObject::connect(shapes, &QComboBox::activated, &editor, commit);
    return {frame("plain", row({{shapes, 1}, {*metres, 1}}, space::tight)), [=, &editor] {
                const Value grid = withDefaults(editor.parameter().children, editor.value());
                showChoices(shapes, shape.choices, grid[shape.id].text());
                showNumber(*metres, grid[size.id].number());
                (*metres)->setHidden(shapes->currentIndex() == 0);
            }};
}

/// Such as 4 and "w". A unit that is spelled otherwise gets its short name, and quarters are months.
std::pair<double, std::string> countAndUnitOf(const Value& span) {
    const std::optional<StepLength> length = StepLength::parse(span.text());
    if (!length)
        return {span.number(), span.isSet() ? "steps" : ""};
    const StepLength unit = StepLength::parse("1" + wordsOf(span.text()).back()).value_or(*length);
    for (const std::string id : {"h", "d", "w", "y"})
        if (StepLength::parse("1" + id).value_or(StepLength()).seconds == unit.seconds)
            return {length->seconds / unit.seconds, id};
    if (length->months > 0)
        return {length->months, "mo"};
    return {length->seconds / secondsPerMinute, "min"};
}

/// A number and its unit, which may be the study's steps.
Control spanControl(FieldEditor& editor) {
    const Parameter& parameter = editor.parameter();
    const std::vector<Choice> units = {{"", parameter.emptyLabel},       {"min", tr("minutes").toStdString()},
                                       {"h", tr("hours").toStdString()}, {"d", tr("days").toStdString()},
                                       {"w", tr("weeks").toStdString()}, {"mo", tr("months").toStdString()},
                                       {"y", tr("years").toStdString()}, {"steps", tr("steps").toStdString()}};
    QComboBox* unit = comboBox(editor.controlName() + ".unit", editor.accessibleLabel());
    const auto count = std::make_shared<QSpinBox*>();
    const auto commit = [=, &editor] {
        const std::string id = unit->currentData().toString().toStdString();
        const int number = (*count)->value();
        editor.commit(id.empty() ? Value() : id == "steps" ? Value(number) : Value(std::to_string(number) + id));
    };
    *count = spinBox(editor, static_cast<int>(parameter.minimum), static_cast<int>(parameter.maximum), commit);
    (*count)->setObjectName(editor.controlName() + ".count");
    QObject::connect(unit, &QComboBox::activated, &editor, commit);
    return {frame("plain", row({{*count, 1}, {unit, 2}}, space::tight)), [=, &editor] {
                const auto [number, id] = countAndUnitOf(editor.value());
                showChoices(unit, units, id);
                if (!id.empty())
                    showNumber(*count, number);
                (*count)->setHidden(id.empty());
            }};
}

Control rowRuleControl(FieldEditor& editor) {
    QComboBox* mode = comboBox(editor.controlName() + ".mode", editor.accessibleLabel());
    const auto percent = std::make_shared<QSpinBox*>();
    *percent = spinBox(editor, 0, 90, [percent, &editor] { editor.commit((*percent)->value() / 100.0); });
    (*percent)->setSuffix(" %");
    (*percent)->setObjectName(editor.controlName() + ".share");
    const Control condition = formulaControl<ConditionPicker>(editor);
    const auto show = [=, &editor] {
        const Value value = editor.value();
        std::vector<Choice> modes = {{"share", tr("A random share").toStdString()},
                                     {"rule", tr("Rows where…").toStdString()}};
        if (!editor.parameter().emptyLabel.empty())
            modes.insert(modes.begin(), {"", editor.parameter().emptyLabel});
        showChoices(mode, modes, !value.isSet() ? "" : value.is(Value::Type::Text) ? "rule" : "share");
        showNumber(*percent, 100 * value.number());
        condition.showValue();
        (*percent)->setHidden(!value.is(Value::Type::Number));
        condition.widget->setHidden(!value.is(Value::Type::Text));
    };
    QObject::connect(mode, &QComboBox::activated, &editor, [mode, show, &editor] {
        if (mode->currentData() == "rule")
            pickFormula<ConditionPicker>(editor);
        else if (mode->currentData() != "share" || !editor.value().is(Value::Type::Number))
            editor.commit(mode->currentData() == "share" ? Value(0.2) : Value());
        show();
    });
    return {frame("plain", row({{mode, 1}, {*percent, 1}, {condition.widget, 1}})), show};
}

} // namespace

Control makeControl(FieldEditor& editor) {
    using enum ParameterType;
    switch (editor.parameter().type) {
    case Flag:
        return flagControl(editor);
    case Integer:
        return integersControl(editor, 1);
    case IntegerSet:
        return integerSetControl(editor);
    case IntegerRange:
        return integersControl(editor, 2);
    case ParameterType::Choice:
    case ParameterType::Column:
    case FileColumn:
    case MatrixName:
    case Member:
    case Input:
    case Alternative:
    case Offered:
        return choiceControl(editor);
    case Program:
    case File:
        return fileControl(editor);
    case Date:
        return dateControl(editor);
    case Columns:
    case FileColumns:
    case Alternatives:
    case Choices:
    case OfferedList:
    case Members:
        return checklistControl(editor);
    case Formula:
        return formulaControl<SumPicker>(editor);
    case FileCondition:
    case Condition:
        return formulaControl<ConditionPicker>(editor);
    case Span:
        return spanControl(editor);
    case Text:
        return editor.parameter().choices.empty() ? lineControl(editor) : openChoiceControl(editor);
    case RowRule:
        return rowRuleControl(editor);
    case NamedNumbers:
        return editor.parameter().offer == "alternatives" ? sharesControl(editor) : namedSettingsControl(editor);
    case NamedChoices:
        return namedSettingsControl(editor);
    case KeyPairs:
        return keyPairsControl(editor);
    case ParameterType::Grid:
        return gridControl(editor);
    case Nests:
        return nestsControl(editor);
    case ColumnValues:
    case FixedValues:
    case NamedTexts:
        return namedValuesControl(editor);
    default:
        return lineControl(editor);
    }
}

} // namespace wayfold::ui
