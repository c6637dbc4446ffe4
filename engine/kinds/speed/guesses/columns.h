#pragma once

#include "engine/kinds/speed/keys.h"
#include "engine/table/table.h"

namespace wayfold {

/// The columns, the unit, the sets of inputs and a station to forecast, from the names of the columns.
SpeedSpec guessSpeedSpec(const Table& table);

} // namespace wayfold
