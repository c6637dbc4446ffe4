#pragma once

#include "engine/core/matrix.h"

namespace wayfold {

/// y = level + x β + noise, where the level is a random walk.
struct LevelProblem {
    /// A row for each time, in their order.
    Matrix x;
    Vector y;
    Vector weights;
    /// For each coefficient, the standard deviation of its prior around 0.
    Vector priorSpreads;
};

struct LevelFit {
    Vector coefficients;
    /// The share of each surprise that goes into the level.
    double gain = 0;
    /// Of the surprises.
    double spread = 0;
};

/// Generalised least squares with Huber's weights: x and y pass through the same filter, which leaves their surprises.
/// Takes the best of the `gains`.
LevelFit fitWithLocalLevel(const LevelProblem& problem, const Numbers& gains);

} // namespace wayfold
