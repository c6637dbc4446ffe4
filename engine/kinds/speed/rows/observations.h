#pragma once

#include "engine/kinds/speed/keys.h"
#include "engine/study/data_options.h"

namespace wayfold {

/// The table without repeated records, and without the stations or lanes that are a total or an average of the others.
/// Warns of codes for missing.
Table observationsIn(const Table& table, const SpeedSpec& spec, const DataOptions& options, Health& health);

/// Throws InputError where the rows are the fixes of moving vehicles, and not the speeds at detectors.
void refuseFixes(const Table& table, const SpeedSpec& spec);

} // namespace wayfold
