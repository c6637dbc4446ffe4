#pragma once

#include "engine/study/sample.h"

namespace wayfold {

/// An invented city with hourly OD counts. Each zone has one of three land uses, which decides its daily rhythm and the
/// hours in which its demand is erratic: mornings, nights, or weekend afternoons. The zone file's `land_use` names it.
SampleStudy zoneSample(int zones = 64, int days = 28, std::uint64_t seed = 1);

/// Daily boardings on five invented lines, with a weekly and a yearly season, German holidays and growth.
SampleStudy ridershipSample(int days = 3 * 364, std::uint64_t seed = 1);

} // namespace wayfold
