#pragma once

#include "engine/kinds/zones/rows/records.h"

namespace wayfold {

/// Leaves one record for each place and time of a series. Rows are summed where their counts differ and another column
/// tells them apart, and are otherwise one observation. An hour that the clock shows twice counts twice in a longer
/// step.
void combineSameTimes(DemandRecords& read, const DemandSpec& spec, const Table& table, Health& health);

} // namespace wayfold
