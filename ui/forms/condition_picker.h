#pragma once

#include "ui/forms/formula_dialog.h"

class QComboBox;

namespace wayfold {
struct Syntax;
}

namespace wayfold::ui {

/// Builds a condition from clauses of column, test and value.
class ConditionPicker : public FormulaDialog {
    Q_OBJECT

public:
    ConditionPicker(QWidget* parent, const QString& title, const Table& table, const std::string& formula);

private:
    struct Clause {
        QComboBox* column;
        QComboBox* test;
        QComboBox* value;
    };

    Clause addClause();
    void offerValues(const Clause& clause) const;
    void clearClauses();
    /// Shows the formula as clauses where they can express all of it, and else keeps it whole.
    void adoptFormula();
    /// False when the clauses that it adds would mean something else.
    bool adopt(const Syntax& node);
    std::string conditionOf(const Clause& clause) const;
    void writeFormula();

    QComboBox* junction_;
    QBoxLayout* rows_;
    std::vector<Clause> clauses_;
    /// The controls follow the formula, and so must not write it.
    bool isAdopting_ = false;
};

} // namespace wayfold::ui
