#pragma once

#include "engine/kinds/zones/keys.h"
#include "engine/table/time_parsing.h"

namespace wayfold {

/// Nearly all its cells name a year, quarter, month or week, and no day.
bool holdsCalendarPeriods(const Column& column);

/// Fills in the columns that complete the time column: the month and day beside a year, and the hour beside a date.
/// Each that it finds is noted in `health`.
DemandSpec withTimeParts(DemandSpec spec, const Table& table, Health& health);

/// The table with dates in its time column, where that holds periods or only the year of each date. A period has the
/// date on which it starts. Throws InputError.
Table withDates(Table table, const DemandSpec& spec, DateOrder order, Health& health);

} // namespace wayfold
