#pragma once

#include "engine/core/value.h"
#include "engine/learn/choice/normal_probability.h"

namespace wayfold {

// Parts of the choice models that a release had and the engine no longer needs.

struct DftChoice;
struct LikelihoodMaximum;
struct ScreenedDesign;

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

/// Pr(Y ≤ limits) for Y ~ N(0, covariance), by Plackett's identity and Gauss–Legendre quadrature. In two and three
/// dimensions that is Genz's method (2004); above, it recurses. It is deterministic and smooth.
double normalProbability(const SmallVector& limits, const SmallMatrix& covariance);
/// The same with its slopes. `byCovariance` is symmetric, and counts each entry by itself.
double normalProbability(const SmallVector& limits, const SmallMatrix& covariance, SmallVector& byLimits,
                         SmallMatrix& byCovariance);

/// Each alternative's position among the `nests`, or -1 for one that stands alone. Throws InputError unless there is a
/// nest, and each holds two or more alternatives of its own, but not all.
std::vector<int> nestOfEach(const Value& nests, const Strings& alternatives);
/// Rows × alternatives.
Matrix nestedProbabilities(const Matrix& utilities, const Matrix& available, const std::vector<int>& nestOf,
                           const Vector& lambdas);

/// As Inference::covariance.
Matrix covarianceOf(const ScreenedDesign& screened, const LikelihoodMaximum& maximum);

} // namespace wayfold
