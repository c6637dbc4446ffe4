#pragma once

#include "engine/table/time_parsing.h"

namespace wayfold {

/// One more than the highest.
int countOfCodes(const std::vector<int>& codes);

/// Numbers the combinations of these columns' values, in order of first appearance. Empty names are passed over.
std::vector<int> combinationsOf(const Table& table, const Strings& columns);

/// For each row, when or in which revision it was recorded, from a column such as `updated` or `revision`. Empty when
/// the table has none.
Numbers revisionsOf(const Table& table, const TimeReading& reading);

/// For tables that should have one row for each combination of `keys`. The rows that a later revision
/// replaces, and exact copies; `health` counts them as dropped. Copies stay where rows are rather single events: when
/// `value` is the same throughout, or when many rows share their keys even without them. A caller that has the
/// combinationsOf() the keys may pass them as `ofKeys`.
Rows repeatedRows(const Table& table, const Strings& keys, const std::string& value, const TimeReading& reading,
                  Health& health, std::vector<int> ofKeys = {});

} // namespace wayfold
