#pragma once

#include "engine/core/progress.h"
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
    /// Minus the Hessian, by central differences in the utilities, which are far fewer than the coefficients.
    Matrix information(const Vector& point, const Progress& progress) const;

private:
    /// Fills ∂/∂V for each of the chunk's options, and ∂/∂λ for each nest and each of its cases.
    double derivatives(const LogitDesign::Chunk& chunk, const Vector& utilities, const Vector& lambdas,
                       Vector& byUtility, Matrix& byLambda) const;

    Vector utilitiesIn(const LogitDesign::Chunk& chunk, const Vector& point) const;
    Vector lambdasOf(const Vector& point) const { return point.tail(point.size() - design_.x.rows()); }
    /// Parameters × the chunk's cases, from derivatives by utility and by λ.
    Matrix byParameter(const LogitDesign::Chunk& chunk, const Vector& byUtility, const Matrix& byLambda) const;

    const LogitDesign& design_;
    std::vector<int> nestOf_;
};

} // namespace wayfold
