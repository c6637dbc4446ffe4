#include "ui/forms/sum_picker.h"

#include "engine/core/error.h"
#include "engine/table/expression.h"
#include "engine/table/expression_syntax.h"
#include "ui/common/widgets.h"
#include "ui/forms/field_editor.h"

#include <QComboBox>
#include <QLineEdit>
#include <QListWidget>
#include <QTimer>

namespace wayfold::ui {

SumPicker::SumPicker(QWidget* parent, const QString& title, const Table& table, const std::string& formula)
    : FormulaDialog(parent, title, table, formula), columns_(new QListWidget),
      operation_(comboBox("operation", tr("Operation"))), factor_(comboBox("factor", tr("Factor"))) {
    auto* search = new QLineEdit;
    search->setPlaceholderText(tr("Find a column"));
    search->setAccessibleName(tr("Find a column"));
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
    adopt(formula);
    factor_->setEnabled(operation_->currentIndex() > 0);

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
    connect(search, &QLineEdit::textChanged, this, [this](const QString& wanted) {
        for (int i = 0; i < columns_->count(); ++i)
            columns_->item(i)->setHidden(!columns_->item(i)->text().contains(wanted, Qt::CaseInsensitive));
    });
    connect(columns_, &QListWidget::itemChanged, this, &SumPicker::writeFormula);
    connect(operation_, &QComboBox::currentIndexChanged, this, &SumPicker::writeFormula);
    connect(factor_, &QComboBox::currentTextChanged, this, &SumPicker::writeFormula);
}

void SumPicker::adopt(const std::string& formula) {
    try {
        for (const std::string& name : columnsIn(formula, sample())) {
            if (QListWidgetItem* item = columns_->item(findName(sample().names(), name))) {
                item->setCheckState(Qt::Checked);
                columns_->setCurrentItem(item);
            }
        }
        const Syntax top = parseExpression(formula);
        if ((top.text == "/" || top.text == "*") && top.operands.size() == 2 &&
            top.operands[1].kind == Syntax::Kind::Number) {
            operation_->setCurrentIndex(operation_->findData(qt(top.text)));
            factor_->setCurrentText(qt(exactNumber(top.operands[1].number)));
        }
    } catch (const InputError&) {
        return; // Nothing to adopt from an empty or broken formula; the frame shows what is wrong with it.
    }
}

void SumPicker::writeFormula() {
    Strings terms;
    for (int i = 0; i < columns_->count(); ++i)
        if (columns_->item(i)->checkState() == Qt::Checked)
            terms.push_back(columnReference(columns_->item(i)->text().toStdString()));
    const std::string operation = operation_->currentData().toString().toStdString();
    factor_->setEnabled(!operation.empty());
    const std::string sum = joined(terms, " + ");
    const std::optional<double> factor = typedNumber(factor_->currentText());
    if (operation.empty() || terms.empty() || !factor)
        setFormula(sum);
    else
        setFormula(joined({terms.size() > 1 ? "(" + sum + ")" : sum, operation, exactNumber(*factor)}, " "));
}

} // namespace wayfold::ui
