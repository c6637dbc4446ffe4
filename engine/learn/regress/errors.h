#pragma once

#include "engine/core/matrix.h"

#include <string>

namespace wayfold {

/// By metric id: `n`, `r2`, `mae`, `mse`, `rmse`, `mape`, `n_nonzero`, `wape`, `rrse`, `max_ae` and `max_ape`.
/// Relative errors are over the actual values that are not zero.
std::vector<std::pair<std::string, double>> regressionErrors(const Vector& actual, const Vector& predicted);

} // namespace wayfold
