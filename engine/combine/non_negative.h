#pragma once

#include "engine/core/matrix.h"

namespace wayfold {

/// Lawson and Hanson's active-set method for min ‖Xw − y‖² with w ≥ 0, given XᵀX and Xᵀy.
Vector nonNegativeLeastSquares(const Matrix& xx, const Vector& xy);

} // namespace wayfold
