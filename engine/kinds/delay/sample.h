#pragma once

#include "engine/study/sample.h"

namespace wayfold {

/// An invented line of seven stations, with a train each hour. Trains recover slack when late, lose time in the peaks
/// and behind slow trains, and meet speed restrictions that last for days and incidents that nothing foretells.
SampleStudy delaySample(int days = 120, std::uint64_t seed = 1);

} // namespace wayfold
