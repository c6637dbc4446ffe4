#pragma once

#include "engine/kinds/delay/keys.h"
#include "engine/table/table.h"

namespace wayfold {

/// Darwin or Hsp when the table has their columns; otherwise Detect.
DelayLayout recognisedLayout(const Table& table);

/// Those of a known layout, or the study's own. Throws InputError when a role is not filled.
StopColumns stopColumnsOf(const Table& table, const DelaySpec& spec);

} // namespace wayfold
