#pragma once

#include "engine/learn/choice/normal_probability.h"

namespace wayfold {

/// One choice under decision field theory, among its available alternatives.
struct DftChoice {
    /// Alternatives × attributes, scaled: M.
    Matrix attributes;
    /// Attention weights that sum to 1.
    Vector weights;
    /// P0.
    SmallVector initial;
    /// σ, t, φ1 and φ2; φ2 must be below 1 / alternatives.
    double noise = 1;
    double steps = 1;
    double sensitivity = 0;
    double memory = 0;
};

/// The mean ξ and covariance Ω of the preferences after t steps, worked out in the eigenbasis of the feedback matrix.
class Deliberation {
public:
    /// `choice` must outlive this, and have at least two alternatives.
    explicit Deliberation(const DftChoice& choice);

    double probability(int alternative) const;
    /// ln probability. Each member of `slopes` gets the derivative by the same member of the choice.
    double logProbability(int alternative, DftChoice& slopes) const;

private:
    /// xᵗ and g(x) = (1 − xᵗ) / (1 − x), with their derivatives.
    struct Growth {
        Growth() = default;
        Growth(double x, double t);
        /// Of the product of the two x, without another logarithm or exponential.
        Growth(const Growth& one, const Growth& other, double t);
        void derive(double t);

        // Without default values, since a choice has room for 72 of these and uses few.
        /// x − 1, ln x and xᵗ − 1.
        double gap;
        double logarithm;
        double lessOne;
        double power;
        double powerByX;
        double powerByT;
        double sum;
        double sumByX;
        double sumByT;
    };

    /// L Q, where L has a row e_i − e_j for each other alternative j.
    SmallMatrix contrastsFor(int alternative) const;
    /// ∂/∂S, from the slopes by ξ and Ω in the eigenbasis.
    SmallMatrix feedbackSlopes(const SmallVector& byMean, const SmallMatrix& byCovariance) const;

    const DftChoice& choice_;
    Index size_;
    /// C M, and μ = C M w.
    Matrix contrasted_;
    SmallVector drift_;
    /// D², and exp(−φ1 D²).
    SmallMatrix distances_;
    SmallMatrix closeness_;
    /// S = Q diag(λ) Qᵀ.
    SmallMatrix basis_;
    SmallVector eigenvalues_;
    /// Of λ_a, and of λ_a λ_b.
    std::array<Growth, mostDftAlternatives> single_;
    std::array<std::array<Growth, mostDftAlternatives>, mostDftAlternatives> paired_;
    /// μ, P0, Φ, ξ and Ω in the eigenbasis.
    SmallVector turnedDrift_;
    SmallVector turnedInitial_;
    SmallMatrix turnedStep_;
    SmallVector mean_;
    SmallMatrix covariance_;
};

} // namespace wayfold
