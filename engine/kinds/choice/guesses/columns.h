#pragma once

#include "engine/kinds/choice/keys.h"
#include "engine/study/study.h"
#include "engine/table/table.h"

namespace wayfold {

/// Roles from the names and values of the columns. `chosen` stays empty when nothing looks like a choice.
ChoiceRoles guessRoles(const Table& table);

/// Sets the alternatives and attributes that the study's roles and the column names imply.
void guessAlternativesAndAttributes(Study& study, const Table& table);

/// For data with one row for each choice: the attributes whose columns name these alternatives.
Value guessAttributes(const Table& table, const Strings& alternatives);
/// The key `direction` for a new attribute with these values: falling for a time or a cost, and otherwise unset.
Value usualDirection(const std::string& attribute, const Value& values, const Table& table);
/// Traits for columns whose names speak of income, licences or car ownership.
Value guessTraits(const Table& table);

} // namespace wayfold
