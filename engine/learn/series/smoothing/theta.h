#pragma once

#include "engine/learn/series/smoothing/smoother.h"

namespace wayfold {

/// The Theta method, in its form as simple exponential smoothing that drifts by half the slope of the values' straight
/// line. The first of the `periods` that passes a test is taken out before and put back after, as factors where the
/// values are positive. `values` may have gaps, but not at the start. The smoother is as it is before the first value.
Smoother fitTheta(std::span<const double> values, const std::vector<int>& periods);

} // namespace wayfold
