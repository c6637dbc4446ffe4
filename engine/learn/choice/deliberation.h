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

/// The probabilities of one choice. PackedDeliberation does the work, and takes several choices at once.
class Deliberation {
public:
    /// `choice` must outlive this, and have at least two alternatives.
    explicit Deliberation(const DftChoice& choice) : choice_(choice) {}

    SmallVector probabilities() const;
    double probability(int alternative) const;
    /// ln probability. Each member of `slopes` gets the derivative by the same member of the choice.
    double logProbability(int alternative, DftChoice& slopes) const;

private:
    const DftChoice& choice_;
};

} // namespace wayfold
