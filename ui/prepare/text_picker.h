#pragma once

#include "ui/forms/formula_dialog.h"

#include <array>

class QComboBox;
class QFormLayout;

namespace wayfold::ui {

/// Builds a formula that cuts or combines text, makes a date of its parts, or takes a part of a date.
class TextPicker : public FormulaDialog {
    Q_OBJECT
public:
    TextPicker(QWidget* parent, const QString& title, const Table& table, const std::string& formula);

private:
    struct Operation {
        QString label;
        /// What it asks for: up to three columns, and up to two texts.
        QStringList columns;
        QStringList texts;
        std::function<std::string(const Strings& columns, const Strings& texts)> formula;
    };

    static std::vector<Operation> allOperations();
    void arrange();
    void writeFormula();

    std::vector<Operation> operations_;
    QComboBox* operation_;
    QFormLayout* form_;
    std::array<QComboBox*, 3> columns_{};
    std::array<QLineEdit*, 2> texts_{};
};

} // namespace wayfold::ui
