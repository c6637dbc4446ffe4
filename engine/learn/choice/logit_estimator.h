#pragma once

#include "engine/core/progress.h"
#include "engine/learn/choice/logit_design.h"
#include "engine/learn/fit_summary.h"

namespace wayfold {

/// The multinomial logit likelihood and its derivatives at one point.
struct LogitPoint {
    double logLikelihood = 0;
    Vector gradient;
    /// Minus the Hessian.
    Matrix information;
    /// For each option, ∂ log-likelihood / ∂ utility.
    Vector residuals;
};

LogitPoint evaluateLogit(const LogitDesign& design, const Vector& coefficients, const Progress& progress);

struct LogitMaximum {
    Vector coefficients;
    LogitPoint point;
    int iterations = 0;
    Ending ending = Ending::Converged;
    /// Terms that predict some choices perfectly, so that their coefficients have no finite estimate.
    Rows unbounded;
    /// The terms that their sign does not hold at 0.
    Rows free;
};

/// Newton's method with step halving, from `start` where one is given. Coefficients keep their signs. `design` must be
/// screened.
LogitMaximum maximiseLogit(const LogitDesign& design, const Progress& progress, const Vector& start = {});

/// What a fit that starts from this maximum inherits. It may leave the bounds that held there.
inline Ending endingAsAStart(const LogitMaximum& start) {
    return start.ending == Ending::OnBound ? Ending::Converged : start.ending;
}

/// Narrows the bounds of a search to the signs of the terms.
void boundBySigns(const LogitDesign& design, Vector& lower, Vector& upper);

/// Terms × cases: each case's part of the gradient.
Matrix scoresOf(const LogitDesign& design, const Vector& residuals);

} // namespace wayfold
