#include "engine/table/expression.h"

#include "engine/core/error.h"
#include "engine/table/date_comparison.h"
#include "engine/table/expression_syntax.h"
#include "engine/table/id_index.h"
#include "engine/table/number_parsing.h"
#include "engine/table/text_functions.h"

#include <algorithm>
#include <cmath>

namespace wayfold {
namespace {

constexpr double undefinedValue = -infinity;

template <class Function>
Numbers applied(Numbers values, Function function) {
    for (double& value : values)
        if (std::isfinite(value))
            value = function(value);
    return values;
}

/// What an operation gives when an operand is not finite: the invalid one if there is one, else missing.
double unusable(double a, double b) {
    return std::isinf(a) ? a : std::isinf(b) ? b : missing;
}

template <class Function>
Numbers combined(Numbers left, const Numbers& right, Function function) {
    for (std::size_t i = 0; i < left.size(); ++i) {
        const double a = left[i];
        const double b = right[i];
        if (!std::isfinite(a) || !std::isfinite(b)) {
            left[i] = unusable(a, b);
        } else {
            const double result = function(a, b);
            left[i] = std::isfinite(result) ? result : std::isnan(result) ? undefinedValue : infinity;
        }
    }
    return left;
}

/// `deciding` is the truth value that settles the result alone: false for `and`, true for `or`.
Numbers logical(Numbers left, const Numbers& right, bool deciding) {
    const auto decides = [&](double value) { return std::isfinite(value) && (value != 0) == deciding; };
    for (std::size_t i = 0; i < left.size(); ++i) {
        if (decides(left[i]) || decides(right[i]))
            left[i] = deciding;
        else
            left[i] = std::isfinite(left[i]) && std::isfinite(right[i]) ? !deciding : unusable(left[i], right[i]);
    }
    return left;
}

Numbers binary(const std::string& name, Numbers left, const Numbers& right) {
    const auto with = [&](auto function) { return combined(std::move(left), right, function); };
    if (name == "and" || name == "or")
        return logical(std::move(left), right, name == "or");
    if (name == "+")
        return with(std::plus());
    if (name == "-")
        return with(std::minus());
    if (name == "*")
        return with(std::multiplies());
    if (name == "/")
        return with([](double a, double b) { return b == 0 ? infinity : a / b; });
    if (name == "%") // Takes the sign of the divisor, as in spreadsheets.
        return with([](double a, double b) { return b == 0 ? infinity : a - b * std::floor(a / b); });
    if (name == "^")
        return with([](double a, double b) { return std::pow(a, b); });
    if (name == "min" || name == "max")
        return with([least = name == "min"](double a, double b) { return (a < b) == least ? a : b; });
    const bool less = name.starts_with('<') || name == "!=";
    const bool greater = name.starts_with('>') || name == "!=";
    const bool equal = name.ends_with('=') && name != "!=";
    return with([=](double a, double b) -> double { return a < b ? less : a > b ? greater : equal; });
}

Numbers unary(const std::string& name, Numbers values) {
    if (name == "negate")
        return applied(std::move(values), std::negate());
    if (name == "not")
        return applied(std::move(values), [](double x) -> double { return x == 0; });
    if (name == "log")
        return applied(std::move(values), [](double x) { return x > 0 ? std::log(x) : undefinedValue; });
    if (name == "sqrt")
        return applied(std::move(values), [](double x) { return x >= 0 ? std::sqrt(x) : undefinedValue; });
    if (name == "exp")
        return applied(std::move(values), [](double x) { return std::exp(x); });
    return applied(std::move(values), [](double x) { return std::abs(x); });
}

class Evaluator {
public:
    explicit Evaluator(const Table& table) : table_(table), rows_(table.rowCount()) {}

    Column column(const Syntax& node) const {
        if (node.kind == Syntax::Kind::Column)
            return table_.column(node.text);
        if (node.kind == Syntax::Kind::Text)
            return Column::ofCategories("", {std::vector<int>(rows_, node.text.empty() ? -1 : 0), {node.text}});
        if (node.kind == Syntax::Kind::Operation && isTextOrDateFunction(node.text)) {
            const auto operands = transformed(node.operands, [this](const Syntax& operand) { return column(operand); });
            return callTextOrDateFunction(node.text, operands, table_);
        }
        if (!isText(node))
            return Column::ofNumbers("", numbers(node));
        const Numbers condition = numbers(node.operands[0]);
        const Column yes = column(node.operands[1]);
        const Column no = column(node.operands[2]);
        CategoryBuilder builder;
        for (int row = 0; row < rows_; ++row)
            builder.add(std::isfinite(condition[row]) ? (condition[row] != 0 ? yes : no).text(row) : std::string());
        return Column::ofCategories("", builder.finish());
    }

    Numbers numbers(const Syntax& node) const {
        switch (node.kind) {
        case Syntax::Kind::Number:
            return Numbers(rows_, node.number);
        case Syntax::Kind::Column:
            return table_.numbers(node.text);
        case Syntax::Kind::Text:
            if (const std::optional<double> value = parseNumberOrFlag(node.text))
                return Numbers(rows_, *value);
            throw InputError(tr("The text “%1” stands where a number is needed.").arg(node.text));
        default:
            return operation(node);
        }
    }

private:
    bool isText(const Syntax& node) const {
        if (node.kind == Syntax::Kind::Column) {
            const Column& named = table_.column(node.text);
            return !named.isNumber() && named.doubt().empty();
        }
        if (node.kind == Syntax::Kind::Operation)
            return givesText(node.text) ||
                   (node.text == "if" && (isText(node.operands[1]) || isText(node.operands[2])));
        return node.kind == Syntax::Kind::Text;
    }

    /// Replaces labels by their rank among the labels of both sides, so that they compare as numbers do.
    static std::pair<Numbers, Numbers> ranked(const Column& one, const Column& other) {
        std::array<Categories, 2> sides = {comparable(one, other).categories(), comparable(other, one).categories()};
        Strings keys;
        for (Categories& side : sides) {
            for (std::string& level : side.levels) {
                const std::optional<double> flag = looksLikeId(level) ? std::nullopt : parseNumberOrFlag(level);
                keys.push_back(level = flag ? exactNumber(*flag) : labelKey(level));
            }
        }
        std::sort(keys.begin(), keys.end());
        const auto ranks = [&](const Categories& side) {
            Numbers ofLevel;
            for (const std::string& level : side.levels)
                ofLevel.push_back(
                    static_cast<double>(std::lower_bound(keys.begin(), keys.end(), level) - keys.begin()));
            return transformed(side.codes, [&](int code) { return code < 0 ? -1 : ofLevel[code]; });
        };
        return {ranks(sides[0]), ranks(sides[1])};
    }

    Numbers compare(const std::string& name, const Syntax& left, const Syntax& right) const {
        const bool equality = name == "==" || name == "!=";
        if (equality ? !isText(left) && !isText(right) : !isText(left) || !isText(right))
            return binary(name, numbers(left), numbers(right));
        const Column one = column(left);
        const Column other = column(right);
        auto [a, b] = areDatesToRead(one, other, equality) ? rankedDates(one, other, table_) : ranked(one, other);
        if (!equality) // An empty cell equals '', but has no place in an order.
            for (Numbers* side : {&a, &b})
                std::replace(side->begin(), side->end(), -1.0, missing);
        return binary(name, std::move(a), b);
    }

    Numbers operation(const Syntax& node) const {
        const std::string& name = node.text;
        const std::vector<Syntax>& operands = node.operands;
        if (isTextOrDateFunction(name)) {
            Table result = table_;
            result.put(column(node).renamed(name + "(…)"));
            return result.numbers(name + "(…)");
        }
        if (operands.size() == 1)
            return unary(name, numbers(operands[0]));
        if (name.find_first_of("<>=") != std::string::npos)
            return compare(name, operands[0], operands[1]);
        if (name == "in") {
            Numbers any(rows_, 0);
            for (std::size_t i = 1; i < operands.size(); ++i)
                any = logical(std::move(any), compare("==", operands[0], operands[i]), true);
            return any;
        }
        Numbers result = numbers(operands[0]);
        if (name == "if") {
            const Numbers yes = numbers(operands[1]);
            const Numbers no = numbers(operands[2]);
            for (int row = 0; row < rows_; ++row)
                if (std::isfinite(result[row]))
                    result[row] = result[row] != 0 ? yes[row] : no[row];
            return result;
        }
        for (std::size_t i = 1; i < operands.size(); ++i)
            result = binary(name, std::move(result), numbers(operands[i]));
        return result;
    }

    const Table& table_;
    int rows_;
};

Syntax syntaxOf(const std::string& formula, const Table& table) {
    if (table.find(formula) && !parseNumber(formula))
        return {.kind = Syntax::Kind::Column, .text = formula};
    return parseExpression(formula);
}

void collectColumns(const Syntax& node, Strings& names) {
    if (node.kind == Syntax::Kind::Column && findName(names, node.text) < 0)
        names.push_back(node.text);
    for (const Syntax& operand : node.operands)
        collectColumns(operand, names);
}

} // namespace

Column evaluate(const std::string& formula, const Table& table) {
    return Evaluator(table).column(syntaxOf(formula, table));
}

Numbers evaluateNumbers(const std::string& formula, const Table& table) {
    return Evaluator(table).numbers(syntaxOf(formula, table));
}

Strings columnsIn(const std::string& formula, const Table& table) {
    Strings names;
    collectColumns(syntaxOf(formula, table), names);
    return names;
}

std::string describeInvalid(double value) {
    return value > 0 ? tr("divides by zero or overflows") : tr("takes the logarithm or root of a value that has none");
}

} // namespace wayfold
