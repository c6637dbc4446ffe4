#pragma once

#include "engine/learn/dataset.h"
#include "engine/result/figure.h"

namespace wayfold {

/// What models will be asked to predict, so that the user can see whether the file was understood: the choices' shares,
/// a series or a market's sales over time, or else how the values are spread.
Figure overviewOf(const Dataset& data);

} // namespace wayfold
