#pragma once

#include "engine/learn/choice/logit_estimator.h"

namespace wayfold {

/// Adds what case `i` gives to a logit's log-likelihood, its gradient and the lower triangle of its information, and
/// fills its part of `residuals`. The options run along the processor's vectors, so it suits a case with many, as in a
/// market.
void addLargeCase(const LogitDesign& design, int i, const Vector& coefficients, LogitPoint& point, Vector& residuals);

} // namespace wayfold
