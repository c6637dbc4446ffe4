#include "ui/prepare/text_picker.h"

#include "engine/table/expression_syntax.h"
#include "ui/common/text.h"
#include "ui/common/widgets.h"

#include <QComboBox>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>

namespace wayfold::ui {
namespace {

std::string call(const std::string& function, const Strings& arguments) {
    return function + "(" + joined(arguments) + ")";
}

std::string replacing(const std::string& column, const std::string& pattern, const std::string& replacement) {
    return call("replace", {column, textLiteral(pattern), textLiteral(replacement)});
}

/// The pattern that finds this very text.
std::string escaped(const std::string& text) {
    std::string pattern;
    for (const char c : text) {
        if (std::string_view(R"(\^$.|?*+()[]{})").find(c) != std::string_view::npos)
            pattern += '\\';
        pattern += c;
    }
    return pattern;
}

} // namespace

std::vector<TextPicker::Operation> TextPicker::allOperations() {
    const QString column = tr("Column");
    const auto partOfDate = [&](const QString& label, const std::string& function) {
        return Operation{label, {column}, {}, [function](const Strings& columns, const Strings& /*texts*/) {
                             return call(function, {columns[0]});
                         }};
    };
    return {{tr("Cut a rank such as “1.” from the start"),
             {column},
             {},
             [](const Strings& columns, const Strings& /*texts*/) {
                 return replacing(columns[0], "^[0-9]+ *[.):] *", "");
             }},
            {tr("Keep what stands before a mark"),
             {column},
             {tr("Mark")},
             [](const Strings& columns, const Strings& texts) {
                 return call("trim", {replacing(columns[0], escaped(texts[0]) + ".*", "")});
             }},
            {tr("Keep what stands after a mark"),
             {column},
             {tr("Mark")},
             [](const Strings& columns, const Strings& texts) {
                 return call("trim", {replacing(columns[0], "^.*?" + escaped(texts[0]), "")});
             }},
            {tr("Replace some text"),
             {column},
             {tr("Text"), tr("New text")},
             [](const Strings& columns, const Strings& texts) {
                 return replacing(columns[0], escaped(texts[0]), qt(texts[1]).replace("\\", "\\\\").toStdString());
             }},
            {tr("1 where it contains some text, else 0"),
             {column},
             {tr("Text")},
             [](const Strings& columns, const Strings& texts) {
                 return call("contains", {columns[0], textLiteral(texts[0])});
             }},
            {tr("Put two columns together"),
             {tr("First"), tr("Second")},
             {tr("Between them")},
             [](const Strings& columns, const Strings& texts) {
                 return call("concat", {columns[0], textLiteral(texts[0].empty() ? " " : texts[0]), columns[1]});
             }},
            {tr("A date from its parts"),
             {tr("Year"), tr("Month"), tr("Day")},
             {},
             [](const Strings& columns, const Strings& /*texts*/) {
                 return call("date", {columns[0], columns[1].empty() ? "1" : columns[1],
                                      columns[2].empty() ? "1" : columns[2]});
             }},
            partOfDate(tr("The year of a date"), "year"),
            partOfDate(tr("The month of a date"), "month"),
            partOfDate(tr("The weekday of a date, from 1 for Monday"), "weekday"),
            partOfDate(tr("The hour of a time"), "hour")};
}

TextPicker::TextPicker(QWidget* parent, const QString& title, const Table& table, const std::string& formula)
    : FormulaDialog(parent, title, table, formula), operations_(allOperations()),
      operation_(comboBox("operation", tr("Operation"))), form_(new QFormLayout) {
    for (const Operation& operation : operations_)
        operation_->addItem(operation.label);
    for (int i = 0; QComboBox * &box : columns_) {
        box = comboBox(QString("column.%1").arg(i++), tr("Column"));
        box->addItem(tr("None"), "");
        for (const std::string& name : table.names())
            box->addItem(qt(name), qt(columnReference(name)));
        form_->addRow(label({}, "muted"), box);
        connect(box, &QComboBox::currentIndexChanged, this, &TextPicker::writeFormula);
    }
    for (int i = 0; QLineEdit * &line : texts_) {
        line = new QLineEdit;
        line->setObjectName(QString("text.%1").arg(i++));
        form_->addRow(label({}, "muted"), line);
        connect(line, &QLineEdit::textChanged, this, &TextPicker::writeFormula);
    }
    setControls(column({operation_, form_}));
    connect(operation_, &QComboBox::currentIndexChanged, this, [this] {
        arrange();
        writeFormula();
    });
    arrange();
}

void TextPicker::arrange() {
    const Operation& operation = operations_[operation_->currentIndex()];
    const auto show = [this](const auto& fields, const QStringList& labels) {
        for (int i = 0; i < std::ssize(fields); ++i) {
            static_cast<QLabel*>(form_->labelForField(fields[i]))->setText(labels.value(i));
            fields[i]->setAccessibleName(labels.value(i));
            form_->setRowVisible(fields[i], i < labels.size());
        }
    };
    show(columns_, operation.columns);
    show(texts_, operation.texts);
}

void TextPicker::writeFormula() {
    Strings columns;
    for (const QComboBox* box : columns_)
        columns.push_back(box->currentData().toString().toStdString());
    const Strings texts = {texts_[0]->text().toStdString(), texts_[1]->text().toStdString()};
    setFormula(columns.front().empty() ? "" : operations_[operation_->currentIndex()].formula(columns, texts));
}

} // namespace wayfold::ui
