#pragma once

#include "engine/kinds/zones/keys.h"
#include "engine/table/time_parsing.h"

namespace wayfold {

/// By its first cell.
bool holdsDates(const Column& column);

/// With the column of times, dates or periods and those that complete it, where the table has one.
DemandSpec guessTimeColumns(const Table& table);

/// Detect, unless the dates read both ways and one way puts them on one day of every month.
DateOrder guessDateOrder(const Table& table, const DemandSpec& spec);

/// The spacing of the records, and at least an hour.
std::string guessStep(const Table& table, const DemandSpec& spec);

/// The longest usual span for the study's step that the history holds several times over.
Value guessAhead(const Table& table, const DemandSpec& spec);

} // namespace wayfold
