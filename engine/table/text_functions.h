#pragma once

#include "engine/table/table.h"
#include "engine/table/time_parsing.h"

namespace wayfold {

// The functions of formulas that work on text and dates. A missing operand gives a missing result.

bool isTextOrDateFunction(std::string_view name);
/// It is one of those, and its result is text.
bool givesText(std::string_view name);
/// `operands` have a cell for each row of `table`. Throws InputError.
Column callTextOrDateFunction(std::string_view name, const std::vector<Column>& operands, const Table& table);
/// The times in an operand, read as those of `table` are. Errors call one without a name by its `spelling`.
TimeColumn timesOfOperand(const Column& cells, const std::string& spelling, Expecting expecting, Table table);

} // namespace wayfold
