#pragma once

#include "engine/learn/choice/deliberation.h"
#include "engine/learn/choice/dft_likelihood.h"

#include <array>
#include <span>

namespace wayfold {

/// Choices with equally many options, laid out so that the processor works on several at once.
struct DftGroup {
    static constexpr int width = 8;

    DftGroup(const LogitDesign& design, int optionCount)
        : options(optionCount), terms(width, design.x.rows() * optionCount) {}

    /// Puts a case in a place, with the option that is `asked` after as its first.
    void set(int place, const LogitDesign& design, int i, int asked);

    int options;
    /// The places beyond these repeat the last, without a weight.
    int used = 0;
    std::array<int, width> cases{};
    std::array<double, width> weights{};
    /// A row for each place. Its columns are the terms of the first option, then those of the second, and so on.
    Eigen::Matrix<double, width, Eigen::Dynamic> terms;
};

/// The cases of a design that offer a choice, each asking after its chosen option.
class DftCases {
public:
    explicit DftCases(const LogitDesign& design);

    /// Not finite where a choice has no probability. Fills `scores` with parameters × cases unless it is null.
    double logLikelihood(const DftLayout& layout, const Vector& point, Vector& gradient, Matrix* scores,
                         const FitContext& context) const;

private:
    int cases_;
    std::vector<DftGroup> groups_;
};

/// All that is the same in every case.
DftChoice processAt(const DftLayout& layout, const Vector& point);

/// Returns the groups' log-likelihood, sets its `gradient`, and fills their cases' columns of `scores` unless it is
/// null.
double scoreGroups(std::span<const DftGroup> groups, const DftLayout& layout, const Vector& point, double* gradient,
                   Matrix* scores, const Progress& progress);
/// For each group, the probability of the first option in each place that is used.
Matrix probabilitiesOfGroups(std::span<const DftGroup> groups, const DftLayout& layout, const Vector& point,
                             const Progress& progress);

} // namespace wayfold
