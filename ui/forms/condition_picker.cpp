#include "ui/forms/condition_picker.h"

#include "engine/core/error.h"
#include "engine/table/expression_syntax.h"
#include "ui/common/widgets.h"
#include "ui/forms/field_editor.h"

#include <QComboBox>

#include <algorithm>

namespace wayfold::ui {
namespace {

bool haveOneSyntax(const Syntax& one, const Syntax& other) {
    return one.kind == other.kind && one.number == other.number && one.text == other.text &&
           std::equal(one.operands.begin(), one.operands.end(), other.operands.begin(), other.operands.end(),
                      haveOneSyntax);
}

} // namespace

ConditionPicker::ConditionPicker(QWidget* parent, const QString& title, const Table& table, const std::string& formula)
    : FormulaDialog(parent, title, table, formula), junction_(comboBox("junction", tr("How the conditions join"))),
      rows_(column({})) {
    junction_->addItem(tr("All of these hold"), " and ");
    junction_->addItem(tr("Any of these holds"), " or ");
    QPushButton* more = button(tr("Add a condition"), "addClause", [this] { addClause(); }, "link");
    more->setIcon(icon("add", &Theme::accentText));
    setControls(column({junction_, rows_, row({more, stretch}), stretch}));
    adoptFormula();
    connect(junction_, &QComboBox::currentIndexChanged, this, &ConditionPicker::writeFormula);
    connect(this, &FormulaDialog::typed, this, &ConditionPicker::adoptFormula);
}

void ConditionPicker::clearClauses() {
    clauses_.clear();
    clearLayout(rows_);
}

void ConditionPicker::adoptFormula() {
    isAdopting_ = true;
    clearClauses();
    bool isExpressed = false;
    try {
        const Syntax top = parseExpression(formula());
        junction_->setCurrentIndex(top.text == "or" ? 1 : 0);
        isExpressed = adopt(top);
    } catch (const InputError&) {
        isExpressed = false; // It is empty or broken.
    }
    keep(isExpressed ? "" : formula());
    if (!isExpressed) {
        clearClauses();
        junction_->setCurrentIndex(0);
        addClause();
    }
    isAdopting_ = false;
}

ConditionPicker::Clause ConditionPicker::addClause() {
    const QString number = QString::number(clauses_.size());
    const Clause clause = {comboBox("column" + number, tr("Column")), comboBox("test" + number, tr("Test")),
                           comboBox("value" + number, tr("Value"))};
    clause.column->addItem(tr("Choose a column"));
    for (const std::string& name : sample().names())
        clause.column->addItem(qt(name));
    for (const auto& [text, operation] : {std::pair{tr("is"), "=="},
                                          {tr("is not"), "!="},
                                          {tr("is one of"), "in"},
                                          {tr("is below"), "<"},
                                          {tr("is at most"), "<="},
                                          {tr("is above"), ">"},
                                          {tr("is at least"), ">="},
                                          {tr("is a multiple of"), "%"}})
        clause.test->addItem(text, operation);
    clause.value->setEditable(true);
    clause.value->setToolTip(tr("For “is one of”, put semicolons between the values."));
    rows_->addLayout(row({{clause.column, 4}, {clause.test, 3}, {clause.value, 3}}));
    clauses_.push_back(clause);
    for (const QComboBox* box : {clause.column, clause.test})
        connect(box, &QComboBox::currentIndexChanged, this, [this, clause] { offerValues(clause); });
    for (const QComboBox* box : {clause.column, clause.test, clause.value})
        connect(box, &QComboBox::currentTextChanged, this, &ConditionPicker::writeFormula);
    return clause;
}

void ConditionPicker::offerValues(const Clause& clause) const {
    constexpr std::size_t mostOffered = 500;
    if (clause.column->currentIndex() == 0)
        return;
    const Column& cells = sample().columns()[clause.column->currentIndex() - 1];
    // The levels of a text column are those of all its rows, also beyond the sample.
    const Strings present = cells.isNumber() ? cells.asShown().categories().levels : cells.levels();
    Strings values = clause.test->currentData() == "%" ? Strings{"2", "3", "4", "5", "10"} : present;
    values.resize(std::min(values.size(), mostOffered));
    std::sort(values.begin(), values.end(), [&](const std::string& a, const std::string& b) {
        return cells.isNumber() ? qt(a).toDouble() < qt(b).toDouble() : a < b;
    });
    clause.value->clear();
    for (const std::string& value : values)
        clause.value->addItem(qt(value));
}

bool ConditionPicker::adopt(const Syntax& node) {
    using Kind = Syntax::Kind;
    if (node.kind == Kind::Operation && qt(node.text) == junction_->currentData().toString().trimmed())
        return adopt(node.operands[0]) && adopt(node.operands[1]);
    // A column alone means that it is not 0; "x % 5 == 0" is the test "is a multiple of".
    const Syntax alone{.kind = Kind::Operation, .text = "!=", .operands = {node, Syntax()}};
    const bool multiple = node.text == "==" && node.operands.size() == 2 && node.operands[0].text == "%";
    const Syntax& test = node.kind == Kind::Column ? alone : multiple ? node.operands[0] : node;
    if (test.operands.size() < 2 || test.operands[0].kind != Kind::Column)
        return false;
    QStringList values;
    for (std::size_t i = 1; i < test.operands.size(); ++i) {
        const Syntax& value = test.operands[i];
        if (value.kind != Kind::Number && value.kind != Kind::Text)
            return false;
        values << qt(value.kind == Kind::Text ? value.text : exactNumber(value.number));
    }
    const Clause clause = addClause();
    clause.column->setCurrentIndex(1 + findName(sample().names(), test.operands[0].text));
    clause.test->setCurrentIndex(std::max(0, clause.test->findData(qt(test.text))));
    clause.value->setCurrentText(values.join("; "));
    return clause.column->currentIndex() > 0 &&
           haveOneSyntax(parseExpression(conditionOf(clause)), node.kind == Kind::Column ? alone : node);
}

std::string ConditionPicker::conditionOf(const Clause& clause) const {
    const Column& cells = sample().columns()[clause.column->currentIndex() - 1];
    const std::string test = clause.test->currentData().toString().toStdString();
    const QString entered = clause.value->currentText();
    Strings values;
    for (const QString& text : test == "in" ? entered.split(';') : QStringList(entered)) {
        const std::optional<double> number = cells.isNumber() ? typedNumber(text) : std::nullopt;
        values.push_back(number ? exactNumber(*number) : literalOf(text.trimmed().toStdString()));
    }
    const std::string right = test == "in" ? "(" + joined(values) + ")" : values.front() + (test == "%" ? " == 0" : "");
    return joined({columnReference(cells.name()), test, right}, " ");
}

void ConditionPicker::writeFormula() {
    if (isAdopting_)
        return;
    Strings parts;
    for (const Clause& clause : clauses_)
        if (clause.column->currentIndex() > 0)
            parts.push_back(conditionOf(clause));
    setFormula(afterKept(parts, junction_->currentData().toString().toStdString()));
}

} // namespace wayfold::ui
