#pragma once

#include "engine/core/matrix.h"

namespace wayfold {

/// Vectors and matrices over the alternatives of one choice, which need no heap.
inline constexpr int mostDftAlternatives = 8;
using SmallVector = Eigen::Matrix<double, Eigen::Dynamic, 1, Eigen::DontAlign, mostDftAlternatives, 1>;
using SmallMatrix =
    Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::DontAlign, mostDftAlternatives, mostDftAlternatives>;

/// Pr(Y ≤ limits) for Y ~ N(0, covariance), by Plackett's identity and Gauss–Legendre quadrature. In two and three
/// dimensions that is Genz's method (2004); above, it recurses. It is deterministic and smooth.
double normalProbability(const SmallVector& limits, const SmallMatrix& covariance);
/// The same with its slopes. `byCovariance` is symmetric, and counts each entry by itself.
double normalProbability(const SmallVector& limits, const SmallMatrix& covariance, SmallVector& byLimits,
                         SmallMatrix& byCovariance);

} // namespace wayfold
