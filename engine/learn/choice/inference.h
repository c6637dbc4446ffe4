#pragma once

#include "engine/learn/choice/logit_design.h"
#include "engine/learn/fit_summary.h"

namespace wayfold {

/// A maximum of a likelihood whose first parameters are the scaled terms of a ScreenedDesign.
struct LikelihoodMaximum {
    Vector point;
    double logLikelihood = 0;
    int iterations = 0;
    Ending ending = Ending::Converged;
    /// Parameters that have no finite estimate.
    Rows unbounded;
    /// The parameters that `information` and `scores` are over; the others get no errors.
    Rows free;
    Matrix information;
    /// Parameters × cases.
    Matrix scores;
    /// Of the parameters after the terms.
    Strings extraNames;
};

/// The estimation table in the user's units. Classical errors are from H⁻¹ and robust ones from H⁻¹ B H⁻¹, where B sums
/// the outer products of the clusters' scores.
FitSummary summarise(const ScreenedDesign& screened, const LikelihoodMaximum& maximum);

/// That table, with the robust covariance of coefficientsOf(), which is all missing when the estimate has no errors.
struct Inference {
    FitSummary summary;
    Matrix covariance;
};
Inference infer(const ScreenedDesign& screened, const LikelihoodMaximum& maximum);

/// One for each term of the full design, in the user's units; 0 for terms that were left out.
Vector coefficientsOf(const ScreenedDesign& screened, const Vector& point);

/// Empties these estimates, with a warning that they have no finite value.
void withholdUnbounded(const Rows& unbounded, FitSummary& summary);

} // namespace wayfold
