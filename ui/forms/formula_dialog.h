#pragma once

#include "engine/table/table.h"

#include <QDialog>

class QBoxLayout;
class QDialogButtonBox;
class QLabel;
class QLineEdit;

namespace wayfold::ui {

/// The frame of the pickers: their controls write a formula, which is shown, can be edited, and is tried on the first
/// rows.
class FormulaDialog : public QDialog {
    Q_OBJECT

public:
    std::string formula() const;
    /// Puts a further control under the formula.
    void addExtra(QWidget* widget);

signals:
    /// The user has edited the formula by hand.
    void typed();

protected:
    FormulaDialog(QWidget* parent, const QString& title, const Table& table, const std::string& formula);

    void setControls(QLayout* controls);
    void setFormula(const std::string& formula);
    /// Holds on to a formula that the controls cannot express, so that they add to it. Empty for none.
    void keep(const std::string& formula);
    /// The kept formula in brackets, and `parts`, with `operation` between them.
    std::string afterKept(Strings parts, const std::string& operation) const;
    bool hasKept() const { return !kept_.empty(); }
    /// The first rows.
    const Table& sample() const { return sample_; }

private:
    void tryFormula();

    Table sample_;
    std::string kept_;
    QBoxLayout* layout_;
    QLabel* keptNote_;
    QLineEdit* formula_;
    QLabel* preview_;
    QLabel* error_;
    QDialogButtonBox* buttons_;
};

} // namespace wayfold::ui
