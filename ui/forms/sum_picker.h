#pragma once

#include "ui/forms/formula_dialog.h"

class QComboBox;
class QListWidget;

namespace wayfold::ui {

/// Builds (a + b + …) × factor by ticking columns.
class SumPicker : public FormulaDialog {
    Q_OBJECT

public:
    SumPicker(QWidget* parent, const QString& title, const Table& table, const std::string& formula);

private:
    /// Shows the formula in the controls where they can express all of it, and else keeps it whole.
    void adoptFormula();
    void writeFormula();

    QListWidget* columns_;
    QComboBox* operation_;
    QComboBox* factor_;
    /// The controls follow the formula, and so must not write it.
    bool isAdopting_ = false;
};

} // namespace wayfold::ui
