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
    std::vector<LaneVector> attributes;
    std::vector<Lanes> weights;
    LaneVector initial{};
    Lanes noise;
    Lanes steps;
    Lanes sensitivity;
    Lanes memory;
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
    Lanes probability() const;
    /// ln probability. Each member of `slopes` gets the derivative by the same member of the choices.
    Lanes logProbability(PackedChoices& slopes) const;

private:
    /// xᵗ and g(x) = (1 − xᵗ) / (1 − x), with their derivatives.
    struct Growth {
        void setTo(Lanes x, Lanes t);
        /// Without another logarithm or exponential.
        void setToProduct(const Growth& one, const Growth& other, Lanes t);
        void derive(Lanes t);

        // Without default values, since there is room for 72 of these and few are used.
        /// x − 1, ln x and xᵗ − 1.
        Lanes gap;
        Lanes logarithm;
        Lanes lessOne;
        Lanes power;
        Lanes powerByX;
        Lanes powerByT;
        Lanes sum;
        Lanes sumByX;
        Lanes sumByT;
    };

    const Growth& paired(int a, int b) const { return a >= b ? paired_[a][b] : paired_[b][a]; }
    /// C x: each entry less the mean of the others. C is symmetric.
    LaneVector contrasted(const LaneVector& x) const;
    /// Sets μ and returns Φ, the mean and the covariance of one step.
    LaneMatrix momentsOfAStep();
    void findFeedback();
    /// The first alternative's lead over each other one.
    Orthant leads() const;
    /// ∂/∂S, from the slopes by ξ and Ω in the eigenbasis.
    LaneMatrix feedbackSlopes(const LaneVector& byMean, const LaneMatrix& byCovariance) const;
    void setSlopesThroughSteps(LaneVector byDrift, const LaneMatrix& byStep, PackedChoices& slopes) const;
    void addSlopesThroughFeedback(const LaneMatrix& byFeedback, PackedChoices& slopes) const;

    const PackedChoices& choices_;
    int size_;
    /// μ = C M w.
    LaneVector drift_;
    /// D², and exp(−φ1 D²).
    LaneMatrix distances_;
    LaneMatrix closeness_;
    /// S = Qᵀ diag(λ) Q.
    LaneMatrix basis_;
    LaneMatrix inverseBasis_;
    LaneVector eigenvalues_;
    /// L Qᵀ, where L has a row e_0 − e_j for each other alternative j.
    LaneMatrix contrasts_;
    /// Of λ_a, and of λ_a λ_b for b ≤ a.
    std::array<Growth, mostDftAlternatives> single_;
    std::array<std::array<Growth, mostDftAlternatives>, mostDftAlternatives> paired_;
    /// μ, P0 and Φ in the eigenbasis.
    LaneVector turnedDrift_;
    LaneVector turnedInitial_;
    LaneMatrix turnedStep_;
};

} // namespace wayfold
