#pragma once

#include "engine/learn/series/smoothing/smoother.h"

namespace wayfold {

enum class SmoothedTrend : std::uint8_t {
    /// It stays as it starts, which may be 0.
    Fixed,
    Linear,
    Damped,
};

struct SmootherFit {
    /// As it is before the first value.
    Smoother smoother;
    /// −2 log likelihood, up to a constant that is the same for all fits to these values. Infinite where none was
    /// found.
    double deviance = infinity;
    /// How many rates and states were estimated.
    int parameters = 0;
};

/// The rates and the first level and trend of greatest likelihood, under normal errors that are either of one size or
/// relative to the forecast. The search begins at `start`, whose season it keeps. `values` may have gaps.
SmootherFit fitSmoother(std::span<const double> values, const Smoother& start, SmoothedTrend trend,
                        bool errorIsRelative);

/// The least-squares line through values with gaps, of which one at least must be there.
struct StraightLine {
    /// One step before the first value.
    double start = 0;
    double slope = 0;
    double mean = 0;

    static StraightLine through(std::span<const double> values);
};

} // namespace wayfold
