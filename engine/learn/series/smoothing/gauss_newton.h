#pragma once

#include "engine/core/numbers.h"

namespace wayfold {

/// Fills `errors` with those at `point`. One that is not finite rules the point out.
using ErrorsAt = std::function<void(const Numbers& point, Numbers& errors)>;

struct SquaresProblem {
    ErrorsAt errorsAt;
    Numbers lower;
    Numbers upper;
};

struct LeastSquaresPoint {
    Numbers point;
    /// Infinite where the point is ruled out.
    double sumOfSquares = infinity;
};

/// The first of the points with the least sum of squares.
LeastSquaresPoint bestOfPoints(const SquaresProblem& problem, const std::vector<Numbers>& points);

/// Damped Gauss-Newton steps within the bounds, with slopes from differences. It suits thousands of small problems,
/// each with a handful of parameters whose scale is about 1.
LeastSquaresPoint descendByGaussNewton(const SquaresProblem& problem, LeastSquaresPoint start);

} // namespace wayfold
