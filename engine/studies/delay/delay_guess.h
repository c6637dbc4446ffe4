#pragma once

#include "engine/prepare/delay_spec.h"
#include "engine/table/table.h"

namespace wayfold {

/// Roles from column names in English, German and Dutch. What is not found stays empty.
StopColumns guessStopColumns(const Table& table);
bool isComplete(const StopColumns& columns);

/// The layout, with the roles that it needs.
DelaySpec guessDelaySpec(const Table& table);

} // namespace wayfold
