#pragma once

#include "engine/study/sample.h"

namespace wayfold {

/// An invented motorway with nine stations, counted every five minutes. A queue grows back from a bottleneck at its end
/// in the peaks, with stop-and-go waves that run upstream. The detector at kilometre 2 reads too low.
SampleStudy speedSample(int days = 12, std::uint64_t seed = 1);

} // namespace wayfold
