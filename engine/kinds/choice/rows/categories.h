#pragma once

#include "engine/kinds/choice/keys.h"
#include "engine/table/health.h"
#include "engine/table/table.h"

namespace wayfold {

/// The values of a formula as labels, in an order that does not depend on that of the rows: by number, or else by name.
/// "Car" and "car" are one. Throws InputError for more than a model could use.
Strings levelsOf(const std::string& formula, const Table& table);

/// For each row, its place among `levels`: -1 where it is missing, and `levels.size()` for another value.
std::vector<int> levelOfEachRow(const std::string& formula, const Table& table, const Strings& levels);

/// Gives each column of categories its levels, where it has none, so that scenarios and new data get the same
/// terms.
void settleCategories(ChoiceSpec& spec, const Table& table);

/// A label that very few rows have is often a slip of the pen, and cannot carry an effect of its own.
void warnOfRareCategories(const ChoiceSpec& spec, const Table& table, Health& health);

} // namespace wayfold
