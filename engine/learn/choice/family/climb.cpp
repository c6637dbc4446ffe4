#include "engine/learn/choice/family/climb.h"

#include "engine/learn/linear_algebra.h"

#include <cmath>

namespace wayfold {

PenalisedLikelihood::PenalisedLikelihood(const ChoiceLikelihood& likelihood,
                                         const std::vector<ModelParameter>& parameters, const Matrix& penalty,
                                         double meanWeight)
    : likelihood_(likelihood), penalty_(penalty), meanWeight_(meanWeight),
      lower_(toVector(transformed(parameters, &ModelParameter::lower))),
      upper_(toVector(transformed(parameters, &ModelParameter::upper))) {}

double PenalisedLikelihood::penaltyAt(const Vector& point) const {
    const Vector coefficients = point.head(penalty_.rows());
    return meanWeight_ * coefficients.dot(penalty_ * coefficients) / 2;
}

double PenalisedLikelihood::evaluate(const Vector& point, Vector& gradient) const {
    const double value = likelihood_.evaluate(point, gradient) - penaltyAt(point);
    gradient.head(penalty_.rows()) -= meanWeight_ * (penalty_ * point.head(penalty_.rows()));
    return gradient.allFinite() ? value : -infinity;
}

Rows PenalisedLikelihood::freeAt(const Vector& point) const {
    const auto isApart = [](double low, double high) {
        return high - low > 1e-12 * std::min(std::abs(low), std::abs(high));
    };
    return rowsWhere(point.size(), [&](int k) { return isApart(lower_[k], point[k]) && isApart(point[k], upper_[k]); });
}

Matrix PenalisedLikelihood::withPenalty(Matrix curvature) const {
    curvature.topLeftCorner(penalty_.rows(), penalty_.rows()) += meanWeight_ * penalty_;
    return curvature;
}

Matrix PenalisedLikelihood::information(const Vector& point, const Rows& free, Matrix scoreProducts) const {
    if (Matrix exact = likelihood_.exactInformation(point); exact.size() > 0)
        return withPenalty(std::move(exact));
    if (scoreProducts.size() == 0)
        scoreProducts = likelihood_.scoreProducts(point, false);
    const Index known = likelihood_.isPanel() ? 0 : penalty_.rows();
    Matrix information = Matrix::Zero(point.size(), point.size());
    if (known > 0)
        information.topLeftCorner(known, known) =
            withPenalty(likelihood_.informationOfTerms(point)).topLeftCorner(known, known);
    Vector gradient;
    for (const int k : free) {
        if (k < known)
            continue;
        if (gradient.size() == 0)
            evaluate(point, gradient);
        // About a hundred-thousandth of a standard error, away from the upper bound.
        const double size =
            std::min(1e-5 * meanWeight_ / std::sqrt(scoreProducts(k, k)), 1e-4 * (1 + std::abs(point[k])));
        const double step = point[k] + size > upper_[k] ? -size : size;
        Vector moved;
        evaluate(point + step * Vector::Unit(point.size(), k), moved);
        information.col(k) = (gradient - moved) / step;
        information.row(k).head(known) = information.col(k).head(known);
    }
    return (information + information.transpose()) / 2;
}

Matrix PenalisedLikelihood::curvatureIfConcave(const Vector& point) const {
    const Rows free = freeAt(point);
    if (std::ssize(free) < (lower_.array() < upper_.array()).count())
        return {};
    Matrix curvature = Matrix::Identity(point.size(), point.size());
    curvature(free, free) = subSquare(information(point, free), free);
    return isPositiveDefinite(curvature) ? curvature : Matrix();
}

Matrix PenalisedLikelihood::curvatureGuess(const Vector& point) const {
    // With coefficients alone the information is exact, and costs no more than the scores.
    const bool hasOnlyTerms = !likelihood_.isPanel() && point.size() == penalty_.rows();
    Matrix curvature = withPenalty(hasOnlyTerms ? likelihood_.informationOfTerms(point)
                                                : likelihood_.scoreProducts(point, false) / meanWeight_);
    curvature.diagonal() = curvature.diagonal().array() * (hasOnlyTerms ? 1 + 1e-10 : 1 + 1e-6) + 1e-12 * meanWeight_;
    return curvature;
}

Maximum PenalisedLikelihood::climb(const Vector& start, double tolerance,
                                   const std::function<void(double)>& onIteration, const Progress& progress,
                                   Matrix curvature) const {
    constexpr int mostIterations = 1000;
    const Objective objective = [this](const Vector& point, Vector& gradient) { return evaluate(point, gradient); };
    Maximum best{.point = start.cwiseMax(lower_).cwiseMin(upper_), .value = -infinity};
    for (int length = likelihood_.isPanel() ? 30 : 6; best.iterations < mostIterations; length += length / 2) {
        Maximum next =
            maximise(objective, best.point,
                     {.lower = lower_,
                      .upper = upper_,
                      .curvature = curvature.size() > 0 ? std::exchange(curvature, {}) : curvatureGuess(best.point),
                      .tolerance = tolerance * meanWeight_,
                      .maxIterations = length,
                      .stepsWithinBounds = true,
                      .onIteration = onIteration},
                     progress);
        const bool isStuck = !(next.value > best.value);
        next.iterations += best.iterations;
        best = std::move(next);
        if (best.ending != Ending::LimitReached || isStuck)
            break;
    }
    return best;
}

} // namespace wayfold
