#pragma once

#include "engine/table/time_parsing.h"

namespace wayfold {

/// The rows that a later update of the table replaces, in rising order: those with the same `keys`, of which times
/// count as the same however they are spelled. Where several rows share their keys, such as the lanes of a road, an
/// update replaces them all, unless it has only a few of them.
///
/// Without keys, rows are taken for single events. An update then replaces the earlier rows only where it repeats most
/// of them, as a fresh download of the whole file does.
Rows revisedRows(const Table& table, const Strings& keys, const TimeReading& reading);

/// The rows of `later` that repeat a row of `earlier`, provided that most of those are repeated.
Rows repeatsOf(const Table& earlier, const Table& later);

} // namespace wayfold
