#pragma once

#include "engine/core/matrix.h"
#include "engine/core/progress.h"
#include "engine/learn/fit_summary.h"

namespace wayfold {

/// Returns the value at `point` and fills `gradient`.
using Objective = std::function<double(const Vector& point, Vector& gradient)>;

struct QuasiNewtonOptions {
    Vector lower;
    Vector upper;
    /// A positive definite guess of minus the Hessian at the start. For a likelihood, the outer product of the scores
    /// is so close that few steps are needed; general-purpose libraries cannot take it.
    Matrix curvature;
    /// Stop when a full step promises a gain below this.
    double tolerance = 1e-9;
    int maxIterations = 500;
    /// Each step is the best one within the bounds, and not a free step that is cut off. It pays where many bounds
    /// bind.
    bool stepsWithinBounds = false;
    /// Is told the value after each iteration. May be empty.
    std::function<void(double)> onIteration;
};

struct Maximum {
    Vector point;
    double value = 0;
    int iterations = 0;
    Ending ending = Ending::Converged;
    /// The parameters that no bound holds.
    Rows free;
};

/// BFGS, projected onto the bounds.
Maximum maximise(const Objective& objective, Vector start, QuasiNewtonOptions options, const Progress& progress);

/// Minus the Hessian over the `free` parameters, by central differences of the gradient.
Matrix curvatureAt(const Objective& objective, const Vector& point, const Rows& free, const Progress& progress);

} // namespace wayfold
