#pragma once

#include "engine/core/matrix.h"

namespace wayfold {

/// Vectors and matrices over the alternatives of one choice, which need no heap.
inline constexpr int mostDftAlternatives = 8;
using SmallVector = Eigen::Matrix<double, Eigen::Dynamic, 1, Eigen::DontAlign, mostDftAlternatives, 1>;
using SmallMatrix =
    Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::DontAlign, mostDftAlternatives, mostDftAlternatives>;

} // namespace wayfold
