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
    void adopt(const std::string& formula);
    void writeFormula();

    QListWidget* columns_;
    QComboBox* operation_;
    QComboBox* factor_;
};

} // namespace wayfold::ui
