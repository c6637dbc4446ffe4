#include "engine/learn/quasi_newton.h"

#include "engine/learn/linear_algebra.h"

namespace wayfold {
namespace {

/// The Newton step over the parameters that it does not push through a bound, which go into `free`.
Vector boundedStep(const Vector& point, const Vector& gradient, const QuasiNewtonOptions& options, Rows& free) {
    const auto blocked = [&](int i, double direction) {
        return (direction < 0 && point[i] <= options.lower[i]) || (direction > 0 && point[i] >= options.upper[i]);
    };
    return newtonStepWithin(options.curvature, gradient, blocked, free);
}

/// Maximises the quadratic model within the bounds, by a primal-dual active set. Where that cycles, boundedStep().
Vector stepWithinBounds(const Vector& point, const Vector& gradient, const QuasiNewtonOptions& options, Rows& free) {
    const Vector lowest = options.lower - point;
    const Vector highest = options.upper - point;
    Vector step = Vector::Zero(point.size());
    Vector slope = gradient;
    constexpr int mostRounds = 25;
    for (int round = 0; round < mostRounds; ++round) {
        const auto isHeld = [&](int i) {
            return lowest[i] == highest[i] || step[i] < lowest[i] || step[i] > highest[i] ||
                   (step[i] == lowest[i] && slope[i] <= 0) || (step[i] == highest[i] && slope[i] >= 0);
        };
        const Rows next = rowsWhere(point.size(), std::not_fn(isHeld));
        if (round > 0 && next == free)
            return step;
        free = next;
        step = step.cwiseMax(lowest).cwiseMin(highest);
        step(free).setZero();
        step(free) = solveSymmetric(subSquare(options.curvature, free),
                                    pickRows<Vector>(gradient - options.curvature * step, free));
        slope = gradient - options.curvature * step;
    }
    return boundedStep(point, gradient, options, free);
}

} // namespace

Maximum maximise(const Objective& objective, Vector start, QuasiNewtonOptions options, const Progress& progress) {
    Maximum best{.point = std::move(start)};
    Vector gradient;
    best.value = objective(best.point, gradient);
    for (; best.iterations < options.maxIterations; ++best.iterations) {
        const Vector step =
            (options.stepsWithinBounds ? stepWithinBounds : boundedStep)(best.point, gradient, options, best.free);
        const double promised = gradient.dot(step);
        if (promised < options.tolerance) {
            best.ending = std::ssize(best.free) < step.size() ? Ending::OnBound : Ending::Converged;
            return best;
        }
        Vector trial;
        Vector trialGradient;
        double value = 0;
        const double rounding = 1e-13 * std::abs(best.value);
        for (int halvings = 0;; ++halvings) {
            progress.check();
            if (halvings == 40) {
                best.ending = Ending::LimitReached;
                return best;
            }
            trial = (best.point + std::ldexp(1.0, -halvings) * step).cwiseMax(options.lower).cwiseMin(options.upper);
            value = objective(trial, trialGradient);
            if (value >= best.value + 1e-4 * std::max(0.0, gradient.dot(trial - best.point)) - rounding)
                break;
        }
        const Vector moved = trial - best.point;
        const Vector change = gradient - trialGradient;
        if (const double along = moved.dot(change); along > 1e-12 * moved.norm() * change.norm()) {
            const Vector expected = options.curvature * moved;
            options.curvature += change * change.transpose() / along;
            options.curvature -= expected * expected.transpose() / moved.dot(expected);
        }
        best.point = trial;
        best.value = value;
        gradient = trialGradient;
        if (options.onIteration)
            options.onIteration(value);
    }
    best.ending = Ending::LimitReached;
    return best;
}

Matrix curvatureAt(const Objective& objective, const Vector& point, const Rows& free, const Progress& progress) {
    Matrix curvature(free.size(), free.size());
    for (Index i = 0; i < curvature.cols(); ++i) {
        progress.check();
        const double h = 1e-5 * std::max(1.0, std::abs(point[free[i]]));
        const Vector shift = h * Vector::Unit(point.size(), free[i]);
        Vector above;
        Vector below;
        objective(point + shift, above);
        objective(point - shift, below);
        curvature.col(i) = pickRows<Vector>((below - above) / (2 * h), free);
    }
    return (curvature + curvature.transpose()) / 2;
}

} // namespace wayfold
