#pragma once

#include "engine/study/sample.h"

namespace wayfold {

/// An invented city with hourly OD counts. Each zone has one of three land uses, which decides its daily rhythm and the
/// hours in which its demand is erratic: mornings, nights, or weekend afternoons. The zone file's `land_use` names it.
SampleStudy zoneSample(int zones = 64, int days = 28, std::uint64_t seed = 1);

} // namespace wayfold
