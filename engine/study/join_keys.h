#pragma once

#include "engine/core/value.h"
#include "engine/table/table.h"

namespace wayfold {

// Each gives the key `on` of a join, or nothing where no keys suggest themselves.

/// The fewest columns that tell the rows of `other` apart, and whose names and values agree with columns of `table`.
/// `otherName` is the name of its file, without the ending.
Value proposeKeys(const Table& table, const Table& other, const std::string& otherName);

/// The columns of `table` that hold the origin and the destination of a matrix over these zones.
Value proposeZoneKeys(const Table& table, const Strings& origins, const Strings& destinations);

} // namespace wayfold
