#pragma once

#include "engine/learn/choice/deliberation.h"
#include "engine/learn/choice/orthant.h"

namespace wayfold {

/// A DftChoice in each lane, all with the same number of alternatives.
struct PackedChoices {
    /// With the weights, σ, t, φ1 and φ2 of `process`, and room for its attributes.
    explicit PackedChoices(const DftChoice& process);

    int size = 0;
    /// The columns of M.
    std::vector<PackVector> attributes;
    std::vector<Pack> weights;
    PackVector initial{};
    Pack noise;
    Pack steps;
    Pack sensitivity;
    Pack memory;
    /// Without, φ2 is 0, and φ1 and φ2 get no slopes.
    bool hasMemory = true;
};

/// The order of a choice's alternatives in its lane: the one in question changes places with the first.
inline int alternativeAt(int place, int inQuestion) {
    return place == 0 ? inQuestion : place == inQuestion ? 0 : place;
}

/// The mean ξ and covariance Ω of the preferences after t steps, worked out in the eigenbasis of the feedback matrix.
class PackedDeliberation {
public:
    /// `choices` must outlive this, and have at least two alternatives.
    explicit PackedDeliberation(const PackedChoices& choices);

    /// Of the first alternative.
    Pack probability() const;
    /// ln probability. Each member of `slopes` gets the derivative by the same member of the choices.
    Pack logProbability(PackedChoices& slopes) const;

private:
    /// xᵗ and g(x) = (1 − xᵗ) / (1 − x), with their derivatives.
    struct Growth {
        void setTo(Pack x, Pack t);
        /// Without another logarithm or exponential.
        void setToProduct(const Growth& one, const Growth& other, Pack t);
        void derive(Pack t);

        // Without default values, since there is room for 72 of these and few are used.
        /// x − 1, ln x and xᵗ − 1.
        Pack gap;
        Pack logarithm;
        Pack lessOne;
        Pack power;
        Pack powerByX;
        Pack powerByT;
        Pack sum;
        Pack sumByX;
        Pack sumByT;
    };

    const Growth& paired(int a, int b) const { return a >= b ? paired_[a][b] : paired_[b][a]; }
    /// C x: each entry less the mean of the others. C is symmetric.
    PackVector contrasted(const PackVector& x) const;
    /// Sets μ and returns Φ, the mean and the covariance of one step.
    PackMatrix momentsOfAStep();
    void findFeedback();
    /// The first alternative's lead over each other one.
    Orthant leads() const;
    /// ∂/∂S, from the slopes by ξ and Ω in the eigenbasis.
    PackMatrix feedbackSlopes(const PackVector& byMean, const PackMatrix& byCovariance) const;
    void setSlopesThroughSteps(PackVector byDrift, const PackMatrix& byStep, PackedChoices& slopes) const;
    void addSlopesThroughFeedback(const PackMatrix& byFeedback, PackedChoices& slopes) const;

    const PackedChoices& choices_;
    int size_;
    /// μ = C M w.
    PackVector drift_;
    /// D², and exp(−φ1 D²).
    PackMatrix distances_;
    PackMatrix closeness_;
    /// S = Qᵀ diag(λ) Q.
    PackMatrix basis_;
    PackMatrix inverseBasis_;
    PackVector eigenvalues_;
    /// L Qᵀ, where L has a row e_0 − e_j for each other alternative j.
    PackMatrix contrasts_;
    /// Of λ_a, and of λ_a λ_b for b ≤ a.
    std::array<Growth, mostDftAlternatives> single_;
    std::array<std::array<Growth, mostDftAlternatives>, mostDftAlternatives> paired_;
    /// μ, P0 and Φ in the eigenbasis.
    PackVector turnedDrift_;
    PackVector turnedInitial_;
    PackMatrix turnedStep_;
};

} // namespace wayfold
