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
    /// Shows what the clauses can express of an existing condition.
    void adopt(const Syntax& node);
    void writeFormula();

    QComboBox* junction_;
    QBoxLayout* rows_;
    std::vector<Clause> clauses_;
};

} // namespace wayfold::ui
