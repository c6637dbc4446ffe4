#pragma once

#include "engine/learn/choice/family/choice_likelihood.h"
#include "engine/learn/choice/family/model_parameter.h"
#include "engine/learn/quasi_newton.h"

namespace wayfold {

/// A log-likelihood less the penalty on its curves, within the bounds of its parameters.
class PenalisedLikelihood {
public:
    /// `penalty` is over the first parameters, which are the coefficients of the terms. All must outlive this.
    PenalisedLikelihood(const ChoiceLikelihood& likelihood, const std::vector<ModelParameter>& parameters,
                        const Matrix& penalty, double meanWeight);

    double evaluate(const Vector& point, Vector& gradient) const;
    double penaltyAt(const Vector& point) const;
    /// Those that lie strictly within their bounds.
    Rows freeAt(const Vector& point) const;
    /// Minus the Hessian; right in the rows and columns that are `free`. `scoreProducts` sizes the differences, and
    /// is worked out if it is needed and not given.
    Matrix information(const Vector& point, const Rows& free, Matrix scoreProducts = {}) const;

    /// The information, where it is positive definite and no bound binds; else empty.
    Matrix curvatureIfConcave(const Vector& point) const;

    /// BFGS in rounds that each start from a fresh estimate of the curvature, or at first from `curvature` if that is
    /// given. It ends when a step promises less than `tolerance`.
    Maximum climb(const Vector& start, double tolerance, const std::function<void(double)>& onIteration,
                  const Progress& progress, Matrix curvature = {}) const;

private:
    Matrix withPenalty(Matrix curvature) const;
    Matrix curvatureGuess(const Vector& point) const;

    const ChoiceLikelihood& likelihood_;
    const Matrix& penalty_;
    double meanWeight_;
    Vector lower_;
    Vector upper_;
};

} // namespace wayfold
