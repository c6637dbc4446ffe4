#pragma once

#include "engine/kinds/shares/keys.h"
#include "engine/study/data_options.h"

namespace wayfold {

/// Without the rows that count sales a second time: products, or labels of another text column, that sum others, and
/// percentages that stand beside the counts. Warns of what only looks like that.
Table withoutOverlaps(Table table, const MarketSpec& spec, const DataOptions& options, Health& health);

} // namespace wayfold
