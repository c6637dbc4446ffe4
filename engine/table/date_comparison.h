#pragma once

#include "engine/table/table.h"

namespace wayfold {

/// Both hold dates, and their spelling would not compare as they do: 31/12/2023 comes before 2024-01-01.
bool areDatesToRead(const Column& one, const Column& other, bool isForEquality);

/// Each date's rank among those of both sides; -1 for a cell without one. The columns have the rows of `table`. Throws
/// InputError where the order of day and month cannot be told.
std::pair<Numbers, Numbers> rankedDates(const Column& one, const Column& other, const Table& table);

} // namespace wayfold
