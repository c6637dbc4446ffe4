#pragma once

#include "engine/core/text.h"

#include <cstdint>

namespace wayfold {

/// A parsed expression.
struct Syntax {
    enum class Kind : std::uint8_t { Number, Text, Column, Operation };

    Kind kind = Kind::Number;
    double number = 0;
    /// The text, the column's name, or the operator or function: "+", "and", "in", "log"; "negate" for a unary minus.
    std::string text;
    std::vector<Syntax> operands;
    int depth = 1;
};

/// Throws InputError that quotes the source and names the place.
Syntax parseExpression(std::string_view source);
/// A formula that parses to `syntax`.
std::string formulaOf(const Syntax& syntax);

/// A column's name as an expression spells it: in backticks where it needs them.
std::string columnReference(const std::string& name);
std::string textLiteral(const std::string& text);

/// A cell's value as an expression spells it: a number as it is, text in quotes.
std::string literalOf(const std::string& value);
/// The condition that a column has one of these values.
std::string amongCondition(const std::string& column, const Strings& values);

} // namespace wayfold
