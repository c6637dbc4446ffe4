#include "engine/table/expression_syntax.h"

#include "engine/core/error.h"
#include "engine/table/csv_writer.h"
#include "engine/table/limits.h"
#include "engine/table/number_parsing.h"

#include <algorithm>
#include <array>
#include <charconv>

namespace wayfold {
namespace {

struct Function {
    std::string_view name;
    std::size_t fewest;
    std::size_t most;
};
constexpr std::array<Function, 16> functions = {{{"log", 1, 1},
                                                 {"exp", 1, 1},
                                                 {"sqrt", 1, 1},
                                                 {"abs", 1, 1},
                                                 {"min", 2, 99},
                                                 {"max", 2, 99},
                                                 {"if", 3, 3},
                                                 {"concat", 1, 99},
                                                 {"trim", 1, 1},
                                                 {"replace", 3, 3},
                                                 {"contains", 2, 2},
                                                 {"date", 3, 3},
                                                 {"year", 1, 1},
                                                 {"month", 1, 1},
                                                 {"weekday", 1, 1},
                                                 {"hour", 1, 1}}};

bool isNameCharacter(char c) {
    return isDigit(c) || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' || c == '.' || (c & 0x80) != 0;
}

/// Recursive descent, from the loosest binding to the tightest: or, and, not, comparisons, + -, * / %, unary -, ^.
class Parser {
public:
    explicit Parser(std::string_view source) : source_(source), rest_(source) {}

    Syntax whole() {
        Syntax syntax = disjunction();
        if (!trimmed(rest_).empty())
            fail(tr("an operator is expected; put `backticks` around column names with spaces"));
        return syntax;
    }

private:
    using Level = Syntax (Parser::*)();

    [[noreturn]] void fail(const std::string& reason) const {
        constexpr std::size_t longestQuoted = 200;
        const std::string shown = source_.size() > longestQuoted ? "…" : std::string(source_);
        throw InputError(tr("The formula “%1” cannot be read at character %2: %3.")
                             .arg(shown, source_.size() - rest_.size() + 1, reason));
    }

    void checkDepth(int depth) const {
        if (depth > limits::expressionDepth)
            fail(tr("it is more than %1 operations deep; split it into derived columns").arg(limits::expressionDepth));
    }

    void skipSpaces() { rest_.remove_prefix(std::min(rest_.find_first_not_of(" \t\r\n"), rest_.size())); }

    bool take(std::string_view token) {
        skipSpaces();
        const bool word = isNameCharacter(token.front());
        const std::string_view next =
            word ? std::string_view(rest_.begin(), std::find_if_not(rest_.begin(), rest_.end(), isNameCharacter))
                 : rest_.substr(0, token.size());
        if (word ? folded(next) != token : next != token)
            return false;
        rest_.remove_prefix(next.size());
        return true;
    }

    void expect(std::string_view token) {
        if (!take(token))
            fail(tr("“%1” is expected").arg(token));
    }

    template <class... Operands>
    Syntax operation(std::string_view name, Operands&&... operands) const {
        Syntax node{.kind = Syntax::Kind::Operation, .text = std::string(name)};
        (addOperand(node, std::forward<Operands>(operands)), ...);
        return node;
    }

    void addOperand(Syntax& node, Syntax operand) const {
        node.depth = std::max(node.depth, operand.depth + 1);
        checkDepth(node.depth);
        node.operands.push_back(std::move(operand));
    }

    Syntax nested(Level level) {
        checkDepth(++nesting_);
        Syntax syntax = (this->*level)();
        --nesting_;
        return syntax;
    }

    Syntax chain(std::initializer_list<std::string_view> operators, Level tighter) {
        Syntax left = (this->*tighter)();
        while (true) {
            const auto* found = std::find_if(operators.begin(), operators.end(), [this](auto op) { return take(op); });
            if (found == operators.end())
                return left;
            left = operation(*found, std::move(left), (this->*tighter)());
        }
    }

    Syntax disjunction() { return chain({"or"}, &Parser::conjunction); }
    Syntax conjunction() { return chain({"and"}, &Parser::negation); }
    Syntax negation() { return take("not") ? operation("not", nested(&Parser::negation)) : comparison(); }
    Syntax sum() { return chain({"+", "-"}, &Parser::product); }
    Syntax product() { return chain({"*", "/", "%"}, &Parser::signedValue); }

    Syntax comparison() {
        Syntax left = sum();
        if (take("not")) {
            expect("in");
            return operation("not", withArguments(operation("in", std::move(left))));
        }
        if (take("in"))
            return withArguments(operation("in", std::move(left)));
        for (const auto& [spelling, name] : {std::pair{"==", "=="},
                                             {"!=", "!="},
                                             {"<>", "!="},
                                             {"<=", "<="},
                                             {">=", ">="},
                                             {"<", "<"},
                                             {">", ">"},
                                             {"=", "=="}})
            if (take(spelling))
                return operation(name, std::move(left), sum());
        return left;
    }

    Syntax signedValue() {
        if (take("-"))
            return operation("negate", nested(&Parser::signedValue));
        if (take("+"))
            return nested(&Parser::signedValue);
        Syntax base = value();
        return take("^") ? operation("^", std::move(base), nested(&Parser::signedValue)) : std::move(base);
    }

    Syntax withArguments(Syntax node) {
        expect("(");
        do
            addOperand(node, nested(&Parser::disjunction));
        while (take(","));
        expect(")");
        return node;
    }

    std::string quoted() {
        const char quote = rest_.front();
        std::string text;
        for (std::size_t i = 1; i < rest_.size(); ++i) {
            if (rest_[i] == quote && !rest_.substr(i + 1).starts_with(quote)) {
                rest_.remove_prefix(i + 1);
                return text;
            }
            text += rest_[i];
            i += rest_[i] == quote ? 1 : 0; // A doubled quote stands for one.
        }
        fail(tr("a quote never closes"));
    }

    Syntax call(const std::string& name) {
        const auto* function =
            std::find_if(functions.begin(), functions.end(), [&](const Function& f) { return f.name == name; });
        if (function == functions.end()) {
            const Strings known = transformed(functions, [](const Function& one) { return std::string(one.name); });
            fail(tr("“%1” is not one of the functions %2").arg(name, joined(known)));
        }
        Syntax node = withArguments(operation(name));
        if (node.operands.size() < function->fewest || node.operands.size() > function->most)
            fail(tr("“%1” takes %2 value(s)").arg(name, function->fewest));
        return node;
    }

    Syntax value() {
        if (take("(")) {
            Syntax inner = nested(&Parser::disjunction);
            expect(")");
            return inner;
        }
        if (rest_.starts_with('`'))
            return {.kind = Syntax::Kind::Column, .text = quoted()};
        if (rest_.starts_with('\'') || rest_.starts_with('"'))
            return {.kind = Syntax::Kind::Text, .text = quoted()};
        if (rest_.empty() || !isNameCharacter(rest_.front()))
            fail(tr("a number, a column or “(” is expected"));
        if (isDigit(rest_.front()) || rest_.front() == '.') {
            Syntax number;
            const auto [end, error] = std::from_chars(rest_.data(), rest_.data() + rest_.size(), number.number);
            if (error != std::errc())
                fail(tr("this is not a number"));
            rest_.remove_prefix(end - rest_.data());
            return number;
        }
        const std::string name(rest_.begin(), std::find_if_not(rest_.begin(), rest_.end(), isNameCharacter));
        rest_.remove_prefix(name.size());
        skipSpaces();
        if (name == "true" || name == "false")
            return {.number = name == "true" ? 1.0 : 0.0};
        return rest_.starts_with('(') ? call(folded(name)) : Syntax{.kind = Syntax::Kind::Column, .text = name};
    }

    std::string_view source_;
    std::string_view rest_;
    int nesting_ = 0;
};

} // namespace

Syntax parseExpression(std::string_view source) {
    return Parser(source).whole();
}

std::string formulaOf(const Syntax& syntax) { // NOLINT(misc-no-recursion): as deep as the parser allows
    if (syntax.kind == Syntax::Kind::Number)
        return exactNumber(syntax.number);
    if (syntax.kind != Syntax::Kind::Operation)
        return syntax.kind == Syntax::Kind::Text ? textLiteral(syntax.text) : columnReference(syntax.text);
    Strings operands;
    for (const Syntax& operand : syntax.operands)
        operands.push_back(formulaOf(operand));
    if (std::ranges::find(functions, syntax.text, &Function::name) != functions.end())
        return syntax.text + "(" + joined(operands) + ")";
    if (syntax.text == "in")
        return "(" + operands.front() + " in (" + joined({operands.begin() + 1, operands.end()}) + "))";
    if (operands.size() == 1)
        return (syntax.text == "not" ? "(not " : "(-") + operands.front() + ")";
    return "(" + joined(operands, " " + syntax.text + " ") + ")";
}

std::string columnReference(const std::string& name) {
    const bool plain = !name.empty() && !isDigit(name.front()) && name.front() != '.' &&
                       std::all_of(name.begin(), name.end(), isNameCharacter) &&
                       findName({"and", "or", "not", "in", "true", "false"}, name) < 0;
    return plain ? name : enclosed(name, '`');
}

std::string textLiteral(const std::string& text) {
    return enclosed(text, '\'');
}

std::string literalOf(const std::string& value) {
    const std::optional<double> number = parseNumber(value);
    return number && exactNumber(*number) == value && !looksLikeId(value) ? value : enclosed(value, '\'');
}

std::string amongCondition(const std::string& column, const Strings& values) {
    return columnReference(column) + " in (" + joined(transformed(values, literalOf)) + ")";
}

} // namespace wayfold
