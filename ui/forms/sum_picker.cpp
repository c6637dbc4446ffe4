#include "ui/forms/sum_picker.h"

#include "engine/core/error.h"
#include "engine/table/expression_syntax.h"
#include "ui/common/widgets.h"
#include "ui/forms/field_editor.h"

#include <QComboBox>
#include <QLineEdit>
#include <QListWidget>
#include <QTimer>

#include <optional>

namespace wayfold::ui {
namespace {

/// What the controls can express: a sum of different columns, perhaps multiplied or divided by a number.
struct ScaledSum {
    Strings columns;
    std::string operation;
    double factor = 1;
};

bool collectSummands(const Syntax& node, const Table& table, Strings& columns) {
    if (node.kind == Syntax::Kind::Operation && node.text == "+" && node.operands.size() == 2)
        return collectSummands(node.operands[0], table, columns) && collectSummands(node.operands[1], table, columns);
    if (node.kind != Syntax::Kind::Column || !table.find(node.text) || findName(columns, node.text) >= 0)
        return false;
    columns.push_back(node.text);
    return true;
}

std::optional<double> constantOf(const Syntax& node) {
    if (node.kind == Syntax::Kind::Operation && node.text == "negate" && constantOf(node.operands[0]))
        return -constantOf(node.operands[0]).value_or(0);
    return node.kind == Syntax::Kind::Number ? std::optional(node.number) : std::nullopt;
}

std::optional<ScaledSum> scaledSumOf(const std::string& formula, const Table& table) {
    if (table.find(formula))
        return ScaledSum{{formula}};
    try {
        const Syntax top = parseExpression(formula);
        const bool scales = (top.text == "/" || top.text == "*") && top.operands.size() == 2;
        const std::optional<double> factor = scales ? constantOf(top.operands[1]) : std::nullopt;
        ScaledSum sum{.operation = factor ? top.text : "", .factor = factor.value_or(1)};
        if (collectSummands(factor ? top.operands[0] : top, table, sum.columns))
            return sum;
        return std::nullopt;
    } catch (const InputError&) {
        return std::nullopt; // It is empty or broken, and the frame shows what is wrong with it.
    }
}

} // namespace

SumPicker::SumPicker(QWidget* parent, const QString& title, const Table& table, const std::string& formula)
    : FormulaDialog(parent, title, table, formula), columns_(new QListWidget),
      operation_(comboBox("operation", tr("Operation"))), factor_(comboBox("factor", tr("Factor"))) {
    QLineEdit* search = searchBoxFor(columns_);
    columns_->setObjectName("columns");
    columns_->setAccessibleName(tr("Columns to add up"));
    columns_->setMinimumHeight(300);
    for (const std::string& name : table.names())
        (new QListWidgetItem(qt(name), columns_))->setCheckState(Qt::Unchecked);
    tickOnClick(columns_);
    operation_->addItem(tr("Leave as it is"), "");
    operation_->addItem(tr("Divide by"), "/");
    operation_->addItem(tr("Multiply by"), "*");
    factor_->setEditable(true);
    factor_->addItems({"60", "100", "1000", "3600", "-1"});
    adoptFormula();

    setControls(column({label(tr("Tick a column, or several to add them up."), "muted"),
                        search,
                        {columns_, 1},
                        row({label(tr("Then"), "muted"), {operation_, 1}, {factor_, 1}})}));
    search->setFocus();
    // Rows that were laid out to scroll to a ticked one lack the padding that the style gives them once shown.
    QTimer::singleShot(0, columns_, [this] {
        columns_->doItemsLayout();
        columns_->scrollToItem(columns_->currentItem());
    });
    connect(this, &FormulaDialog::typed, this, &SumPicker::adoptFormula);
    connect(columns_, &QListWidget::itemChanged, this, &SumPicker::writeFormula);
    connect(operation_, &QComboBox::currentIndexChanged, this, &SumPicker::writeFormula);
    connect(factor_, &QComboBox::currentTextChanged, this, &SumPicker::writeFormula);
}

void SumPicker::adoptFormula() {
    isAdopting_ = true;
    const std::optional<ScaledSum> expressed = scaledSumOf(formula(), sample());
    keep(expressed ? "" : formula());
    const ScaledSum sum = expressed.value_or(ScaledSum());
    for (int i = 0; i < columns_->count(); ++i) {
        const bool isSummand = findName(sum.columns, columns_->item(i)->text().toStdString()) >= 0;
        columns_->item(i)->setCheckState(isSummand ? Qt::Checked : Qt::Unchecked);
        if (isSummand)
            columns_->setCurrentRow(i);
    }
    operation_->setCurrentIndex(operation_->findData(qt(sum.operation)));
    if (!sum.operation.empty())
        factor_->setCurrentText(qt(exactNumber(sum.factor)));
    factor_->setEnabled(!sum.operation.empty());
    isAdopting_ = false;
}

void SumPicker::writeFormula() {
    if (isAdopting_)
        return;
    Strings terms;
    for (int i = 0; i < columns_->count(); ++i)
        if (columns_->item(i)->checkState() == Qt::Checked)
            terms.push_back(columnReference(columns_->item(i)->text().toStdString()));
    const std::string operation = operation_->currentData().toString().toStdString();
    factor_->setEnabled(!operation.empty());
    const std::string sum = afterKept(terms, " + ");
    const std::optional<double> factor = typedNumber(factor_->currentText());
    if (operation.empty() || sum.empty() || !factor)
        setFormula(sum);
    else
        setFormula(
            joined({terms.size() > 1 || hasKept() ? "(" + sum + ")" : sum, operation, exactNumber(*factor)}, " "));
}

} // namespace wayfold::ui
