#pragma once

#include "engine/core/matrix.h"
#include "engine/core/random.h"
#include "engine/learn/learner.h"

namespace wayfold {

/// Which attributes tell clusters apart: one-vs-rest XGBoost in ten folds, with SMOTE inside each training fold.
struct Drivers {
    /// `attributes` is rows × attributes and may have missing values; `clusters` are numbered from 0.
    Drivers(const Matrix& attributes, const std::vector<int>& clusters, const FitContext& context);

    /// Attributes × clusters: each attribute's share of the gain.
    Matrix gains;
    /// Cross-validated, and of always naming the largest cluster.
    double accuracy = 0;
    double majority = 0;
    /// The accuracy is above the majority's by more than chance would give (one-sided, 5%).
    bool explains = false;
};

/// `count` new rows, each at a random point between a row and one of its five nearest others.
Matrix smote(const Matrix& rows, Index count, Random& random);

} // namespace wayfold
