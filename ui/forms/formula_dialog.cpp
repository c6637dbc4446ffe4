#include "ui/forms/formula_dialog.h"

#include "engine/core/error.h"
#include "engine/table/expression.h"
#include "ui/common/widgets.h"

#include <QDialogButtonBox>
#include <QLineEdit>

namespace wayfold::ui {

FormulaDialog::FormulaDialog(QWidget* parent, const QString& title, const Table& table, const std::string& formula)
    : QDialog(parent), sample_(table.select(allRows(std::min(table.rowCount(), 2000)))),
      keptNote_(paragraph({}, "muted")), formula_(new QLineEdit(qt(formula))), preview_(paragraph({}, "muted")),
      error_(paragraph({}, "error")), buttons_(new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel)) {
    setWindowTitle(title);
    setMinimumWidth(520);
    formula_->setObjectName("formula");
    formula_->setAccessibleName(tr("Formula"));
    formula_->setClearButtonEnabled(true);
    buttons_->button(QDialogButtonBox::Ok)->setObjectName("ok");
    buttons_->button(QDialogButtonBox::Ok)->setProperty("role", "primary");
    layout_ = column(
        {heading(title), keptNote_, row({label(tr("Formula"), "muted"), {formula_, 1}}), preview_, error_, buttons_},
        space::normal, space::wide);
    setLayout(layout_);
    keptNote_->setObjectName("kept");
    keptNote_->hide();
    connect(formula_, &QLineEdit::textEdited, this, &FormulaDialog::typed);
    connect(formula_, &QLineEdit::textChanged, this, &FormulaDialog::tryFormula);
    connect(buttons_, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons_, &QDialogButtonBox::rejected, this, &QDialog::reject);
    tryFormula();
}

std::string FormulaDialog::formula() const {
    return formula_->text().trimmed().toStdString();
}

void FormulaDialog::addExtra(QWidget* widget) {
    layout_->insertWidget(layout_->indexOf(buttons_), widget);
}

void FormulaDialog::setControls(QLayout* controls) {
    layout_->insertLayout(1, controls, 1);
}

void FormulaDialog::setFormula(const std::string& formula) {
    formula_->setText(qt(formula));
}

void FormulaDialog::keep(const std::string& formula) {
    kept_ = formula;
    showText(keptNote_,
             hasKept() ? tr("What you pick here is added to “%1”. Clear the formula to start afresh.").arg(qt(formula))
                       : QString());
}

std::string FormulaDialog::afterKept(Strings parts, const std::string& operation) const {
    if (hasKept())
        parts.insert(parts.begin(), parts.empty() ? kept_ : "(" + kept_ + ")");
    return joined(parts, operation);
}

void FormulaDialog::tryFormula() {
    Strings values;
    QString problem;
    try {
        if (!formula().empty()) {
            const Column result = evaluate(formula(), sample_);
            for (int row = 0; row < std::min(6, result.size()); ++row)
                values.push_back(result.isNumber() ? formatNumber(result.numbers()[row]) : result.text(row));
        }
    } catch (const InputError& error) {
        problem = error.what();
    }
    preview_->setText(values.empty() ? QString() : tr("First rows: %1").arg(qt(joined(values, "   "))));
    showText(error_, problem);
    buttons_->button(QDialogButtonBox::Ok)->setEnabled(problem.isEmpty());
}

} // namespace wayfold::ui
