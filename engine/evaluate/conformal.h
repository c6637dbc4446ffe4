#pragma once

#include "engine/core/numbers.h"

namespace wayfold {

/// Split-conformal half-width: the ⌈(n + 1) × level⌉-th smallest of n absolute errors on rows that the model has not
/// fitted. Missing when they are too few for the level.
double conformalHalfWidth(Numbers absoluteErrors, double level);

} // namespace wayfold
