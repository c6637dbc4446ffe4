#pragma once

#include "engine/core/numbers.h"

namespace wayfold {

/// Split-conformal half-width: the ⌈(n + 1) × level⌉-th smallest of n absolute errors on rows that the model has not
/// fitted. Missing when they are too few for the level.
double conformalHalfWidth(Numbers absoluteErrors, double level);

/// The same for errors that amount to only so many `independent` ones, as those of overlapping forecasts do. With few,
/// it is Student's t times their root mean square.
double halfWidthOfFew(const Numbers& absoluteErrors, double independent, double level);

} // namespace wayfold
