#pragma once

#include "engine/forecast/row_maker.h"

namespace wayfold {

/// Makes a row for each zone and step, with lags, calendar and neighbours as inputs. A history that follows the level
/// has inputs of its own, and gets only those of these that are among the `namedInputs`, as for a gate.
RowMaker zoneRowMaker(Horizons horizons, Strings namedInputs = {});

} // namespace wayfold
