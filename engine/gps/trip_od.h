#pragma once

#include "engine/gps/traces.h"

namespace wayfold {

/// Adds the table od, and the files od.omx, od_lines.gpkg and for a grid od_cells.gpkg. `trips` have their zones and
/// what was observed of them.
void addOdViews(const Traces& traces, const Table& trips, Result& result);

} // namespace wayfold
