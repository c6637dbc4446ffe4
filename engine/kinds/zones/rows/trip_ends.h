#pragma once

#include "engine/kinds/zones/keys.h"
#include "engine/table/table.h"

namespace wayfold {

/// Where trips start and end, in degrees.
struct TripEnds {
    Numbers longitudes;
    Numbers latitudes;
};

/// Empty unless the rows are trips with coordinates. Throws InputError for a column that holds no numbers.
TripEnds tripEndsOf(const Table& table, const DemandSpec& spec);

} // namespace wayfold
