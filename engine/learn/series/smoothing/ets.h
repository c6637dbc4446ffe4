#pragma once

#include "engine/learn/series/smoothing/smoother_fit.h"

namespace wayfold {

struct EtsFit {
    /// As it is before the first value. It tells the form of the season.
    Smoother smoother;
    SmoothedTrend trend = SmoothedTrend::Fixed;
    bool errorIsRelative = false;
    double aicc = infinity;
};

/// Exponential smoothing in the form of least AICc: with no trend, a linear or a damped one; with no season or one of
/// the `periods`; and for positive values also with relative errors, under which the season may multiply.
/// `values` may have gaps, but not at the start.
EtsFit fitEts(std::span<const double> values, const std::vector<int>& periods);

} // namespace wayfold
