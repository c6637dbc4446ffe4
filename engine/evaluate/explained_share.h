#pragma once

#include "engine/core/matrix.h"

namespace wayfold {

/// The partial R²: of what least squares on a constant and `known` leaves of `y`, the share that `extra` then explains.
/// The 5% of rows that `known` fits worst are left out, so that outliers cannot decide. 0 when next to nothing was
/// left.
double shareExplainedBeyond(const Vector& y, const Matrix& known, const Matrix& extra);

} // namespace wayfold
