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

protected:
    FormulaDialog(QWidget* parent, const QString& title, const Table& table, const std::string& formula);

    void setControls(QLayout* controls);
    void setFormula(const std::string& formula);
    /// The first rows.
    const Table& sample() const { return sample_; }

private:
    void tryFormula();

    Table sample_;
    QBoxLayout* layout_;
    QLineEdit* formula_;
    QLabel* preview_;
    QLabel* error_;
    QDialogButtonBox* buttons_;
};

} // namespace wayfold::ui
