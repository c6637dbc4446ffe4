#pragma once

#include "engine/core/value.h"
#include "engine/evaluate/split.h"
#include "engine/table/health.h"
#include "engine/table/table.h"

namespace wayfold {

/// Moves a share of the groups to `sample`, or those whose rows of `source` meet a condition, as `rule` says. Throws
/// InputError.
void holdOut(Split& split, const std::vector<int>& groups, const Table& source, const Value& rule, Sample sample,
             std::uint64_t seed, Health& health);

} // namespace wayfold
