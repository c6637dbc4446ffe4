#pragma once

#include "engine/table/table.h"

namespace wayfold {

/// Evaluates a formula for every row. The exact name of a column is a formula too, however it is spelled.
///
/// A missing operand gives a missing result (NaN). Invalid arithmetic is kept apart from it, and also passes
/// through every later operation: +∞ marks a division by zero or an overflow, and −∞ the logarithm or root of a value
/// that has none. `if`, `and` and `or` ignore an operand that does not decide the result.
Column evaluate(const std::string& formula, const Table& table);

/// Throws InputError when the formula gives text.
Numbers evaluateNumbers(const std::string& formula, const Table& table);

/// The columns that a formula names, once each.
Strings columnsIn(const std::string& formula, const Table& table);

/// What went wrong, for an infinite result of evaluate().
std::string describeInvalid(double value);

} // namespace wayfold
