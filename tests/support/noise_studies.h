#pragma once

#include "engine/run/run.h"
#include "engine/study/sample.h"

namespace wayfold::test {

/// A small study of any kind whose target is pure noise at `signal` 0. At 1, an input or the recent past foretells
/// much of it. `testNoise` adds to the test rows' targets alone.
SampleStudy noiseStudy(const std::string& kind, std::uint64_t seed, double signal, double testNoise = 0);

} // namespace wayfold::test
