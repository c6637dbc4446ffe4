#pragma once

#include "engine/kinds/zones/rows/records.h"

namespace wayfold {

/// Adds to `zones` the places that count trips and that `idsInFile` lack, and proposes the
/// zones that they may be other spellings of. `recode` is the study's data.recode.
void keepUnmappedPlaces(const DemandRecords& read, const DemandSpec& spec, const Strings& idsInFile, Value recode,
                        ZoneSystem& zones, Health& health);

} // namespace wayfold
