#include "engine/learn/series/smoothing/gauss_newton.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace wayfold {
namespace {

double sumOfProducts(const Numbers& a, const Numbers& b) {
    return std::transform_reduce(a.begin(), a.end(), b.begin(), 0.0);
}

double sumOfSquaresAt(const SquaresProblem& problem, const Numbers& point, Numbers& errors) {
    problem.errorsAt(point, errors);
    const double sum = sumOfProducts(errors, errors);
    return std::isfinite(sum) ? sum : infinity;
}

/// JᵀJ step = −Jᵀe, for the errors e and their slopes J.
struct StepEquations {
    std::vector<Numbers> left;
    Numbers right;

    /// Replaces equation i by step[i] = value.
    void hold(std::size_t i, double value) {
        std::ranges::fill(left[i], 0);
        left[i][i] = 1;
        right[i] = value;
    }
};

/// `slopes` is room to work in, with an entry for each parameter.
StepEquations stepEquationsAt(const SquaresProblem& problem, Numbers point, const Numbers& errors,
                              std::vector<Numbers>& slopes) {
    constexpr double shift = 1e-7;
    const std::size_t size = point.size();
    StepEquations equations{std::vector(size, Numbers(size)), Numbers(size)};
    for (std::size_t i = 0; i < size; ++i) {
        point[i] += shift;
        problem.errorsAt(point, slopes[i]);
        point[i] -= shift;
        std::ranges::transform(slopes[i], errors, slopes[i].begin(),
                               [](double shifted, double error) { return (shifted - error) * (1 / shift); });
        equations.right[i] = -sumOfProducts(slopes[i], errors);
        for (std::size_t j = 0; j <= i; ++j)
            equations.left[i][j] = equations.left[j][i] = sumOfProducts(slopes[i], slopes[j]);
    }
    return equations;
}

/// Gauss-Jordan elimination. The equations that are not held are positive definite, so it needs no pivoting.
Numbers solvedStep(StepEquations equations) {
    auto& [left, right] = equations;
    for (std::size_t pivot = 0; pivot < right.size(); ++pivot)
        for (std::size_t row = 0; row < right.size(); ++row) {
            if (row == pivot)
                continue;
            const double multiple = left[row][pivot] / left[pivot][pivot];
            for (std::size_t column = pivot; column < right.size(); ++column)
                left[row][column] -= multiple * left[pivot][column];
            right[row] -= multiple * right[pivot];
        }
    for (std::size_t row = 0; row < right.size(); ++row)
        right[row] /= left[row][row];
    return right;
}

/// A parameter that would cross a bound is held there, and the others are solved for again.
Numbers pointAfterStep(const SquaresProblem& problem, const Numbers& point, StepEquations equations, double ridge) {
    const std::size_t size = point.size();
    for (std::size_t i = 0; i < size; ++i) {
        equations.left[i][i] += ridge;
        if (equations.right[i] < 0 ? point[i] <= problem.lower[i] : point[i] >= problem.upper[i])
            equations.hold(i, 0);
    }
    Numbers next(size);
    bool crosses = true;
    for (std::size_t round = 0; crosses && round <= size; ++round) {
        const Numbers step = solvedStep(equations);
        crosses = false;
        for (std::size_t i = 0; i < size; ++i) {
            next[i] = std::clamp(point[i] + step[i], problem.lower[i], problem.upper[i]);
            if (next[i] != point[i] + step[i]) {
                equations.hold(i, next[i] - point[i]);
                crosses = true;
            }
        }
    }
    return next;
}

} // namespace

LeastSquaresPoint bestOfPoints(const SquaresProblem& problem, const std::vector<Numbers>& points) {
    LeastSquaresPoint best{points.front()};
    Numbers errors;
    for (const Numbers& point : points)
        if (const double sum = sumOfSquaresAt(problem, point, errors); sum < best.sumOfSquares)
            best = {point, sum};
    return best;
}

LeastSquaresPoint descendByGaussNewton(const SquaresProblem& problem, LeastSquaresPoint start) {
    constexpr int mostSteps = 40;
    constexpr double leastGain = 0.01; // In variances, which is the unit of an information criterion.
    constexpr double mostCaution = 1e7;
    LeastSquaresPoint best = std::move(start);
    Numbers errors;
    problem.errorsAt(best.point, errors);
    std::vector<Numbers> slopes(best.point.size());
    double caution = 1;
    for (int step = 0; step < mostSteps && best.sumOfSquares > 0 && best.sumOfSquares < infinity; ++step) {
        const double variance = best.sumOfSquares / static_cast<double>(errors.size());
        const StepEquations equations = stepEquationsAt(problem, best.point, errors, slopes);
        LeastSquaresPoint trial;
        while (true) {
            trial.point = pointAfterStep(problem, best.point, equations, caution * variance);
            trial.sumOfSquares = sumOfSquaresAt(problem, trial.point, errors);
            if (trial.sumOfSquares <= best.sumOfSquares)
                break;
            caution = std::max(10 * caution, 1.0);
            if (caution > mostCaution)
                return best;
        }
        caution /= 5;
        const double gain = (best.sumOfSquares - trial.sumOfSquares) / variance;
        best = std::move(trial);
        if (gain < leastGain)
            break;
    }
    return best;
}

} // namespace wayfold
