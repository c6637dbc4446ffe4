#pragma once

#include "engine/learn/choice/logit_design.h"

namespace wayfold {

/// Two-level nested logit: P(j) = P(j | nest) P(nest), with P(j | nest) ∝ exp(V_j / λ), the log-sum
/// I = ln Σ exp(V / λ) and P(nest) ∝ exp(λ I). A point holds the coefficients, then one λ for each nest.
class NestedLikelihood {
public:
    /// `nestOf` gives each alternative's nest, or -1 for one that stands alone. `design` must outlive this.
    NestedLikelihood(const LogitDesign& design, std::vector<int> nestOf)
        : design_(design), nestOf_(std::move(nestOf)) {}

    double evaluate(const Vector& point, Vector& gradient) const;
    /// Parameters × cases.
    Matrix scores(const Vector& point) const;

private:
    /// Fills ∂/∂V for each option and ∂/∂λ for each nest and case.
    double derivatives(const Vector& point, Vector& byUtility, Matrix& byLambda) const;

    const LogitDesign& design_;
    std::vector<int> nestOf_;
};

/// Rows × alternatives.
Matrix nestedProbabilities(const Matrix& utilities, const Matrix& available, const std::vector<int>& nestOf,
                           const Vector& lambdas);

} // namespace wayfold
