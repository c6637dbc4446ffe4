#pragma once

#include "engine/table/column.h"

namespace wayfold {

/// For each row, the day that its id holds, year first, as in 6995254_241210 or IC-20241210-7. Empty unless nearly all
/// ids have one in the same place. A column of plain dates has none.
Numbers datesInIds(const Column& column);

} // namespace wayfold
