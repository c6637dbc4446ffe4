#pragma once

#include "engine/core/matrix.h"
#include "engine/learn/fit_summary.h"

namespace wayfold {

/// By how much a log-likelihood overstates the evidence of rows that are weighted or in groups: the mean of (robust
/// error / classical error)² over the estimates, and at least the Σw² / Σw that the weights alone cause.
double designEffectOf(const std::vector<Estimate>& estimates, const Vector& weights);

} // namespace wayfold
