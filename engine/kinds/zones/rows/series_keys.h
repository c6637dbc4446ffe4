#pragma once

#include "engine/kinds/zones/rows/records.h"

namespace wayfold {

/// For each row of the layout "series", the name of its series: its keys, such as "12 · North", or without keys the
/// name of the count column. Throws InputError.
Column seriesNamesOf(const Table& table, const DemandSpec& spec);

/// Where several keys make a series, a row for each of the `zones` and a column for each key. Otherwise it is empty.
Table keyColumnsOf(const Table& table, const DemandSpec& spec, const ZoneSystem& zones);

/// Warns of series whose names differ only in their letter case or a final full stop. `recode` is the study's.
void warnOfAlikeNames(const Strings& names, const DemandSpec& spec, Value recode, Health& health);

} // namespace wayfold
