#pragma once

#include "engine/kinds/shares/keys.h"
#include "engine/table/health.h"

namespace wayfold {

/// Without the products that are brands beside their own models. In every period, such a row is the exact sum of those
/// whose names continue its own, or of those that follow it or precede it in the file.
Table withoutBrandRows(const Table& table, const MarketSpec& spec, Health& health);

} // namespace wayfold
