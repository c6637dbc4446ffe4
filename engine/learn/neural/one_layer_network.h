#pragma once

#include "engine/core/matrix.h"

namespace wayfold {

/// ŷ = c + Σ v_j tanh(w_j · x + b_j). The weights are w_j and b_j for each unit, then v, then c.
struct OneLayerNetwork {
    static Index weightCount(Index inputs, Index units) { return units * (inputs + 2) + 1; }
    static Vector outputs(const Vector& weights, const Matrix& x);
    /// Weights × rows: ∂ŷ / ∂weight.
    static Matrix jacobian(const Vector& weights, const Matrix& x);
};

} // namespace wayfold
