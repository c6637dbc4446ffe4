#pragma once

#include "engine/core/matrix.h"
#include "engine/core/parameters.h"

namespace wayfold {

enum class DiversityMeasure : std::uint8_t { Correlation, Covariance, Disagreement, CoincidentFailure };
/// In the order of DiversityMeasure.
std::vector<Choice> diversityChoices();

/// How differently some models predict, from 0 (alike) to 1. A prediction fails when it is off by more than a
/// threshold.
class Diversity {
public:
    /// `predictions` is rows × models.
    Diversity(const Matrix& predictions, const Vector& actual, double failureThreshold);

    /// Correlation: (1 − r) / 2. Covariance: 2 / (1 + e^|cov|). Disagreement: the share of rows where one model fails
    /// and the other does not.
    double between(int a, int b, DiversityMeasure measure) const;
    /// The other models, from the most to the least diverse from `model`.
    Rows byDiversityFrom(int model, DiversityMeasure measure) const;

    /// Σ_i (L − i) / (L − 1) × p_i / (1 − p_0), where p_i is the share of rows on which i of the L models fail.
    double coincidentFailure(const Rows& models) const;
    /// For each size from 1, the set with `model` that has the most of it. Beyond 16 models, each set extends the last.
    std::vector<Rows> mostDiverseSets(int model) const;

private:
    double coincidentFailure(std::uint64_t set) const;

    Matrix covariance_;
    /// Which models fail, one bit each, with the share of rows on which they do.
    std::vector<std::pair<std::uint64_t, double>> patterns_;
};

} // namespace wayfold
