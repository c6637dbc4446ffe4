#pragma once

#include "engine/learn/choice/normal_probability.h"

namespace wayfold {

/// Aᵀ B A.
SmallMatrix sandwiched(const SmallMatrix& outer, const SmallMatrix& inner);

/// Finds Q and λ with `symmetric` = Q diag(λ) Qᵀ, in no order, by Jacobi's rotations, which suit such small sizes.
void diagonalise(const SmallMatrix& symmetric, SmallMatrix& vectors, SmallVector& values);

} // namespace wayfold
