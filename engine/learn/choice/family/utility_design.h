#pragma once

#include "engine/learn/dataset.h"

#include <algorithm>
#include <span>

namespace wayfold {

/// The utilities of a logit model as a function of its parameters: first a coefficient for each term, then the Box-Cox
/// powers, then the scales. It is sparse, since a value lies on only one piece of a curve. Slopes are therefore taken
/// by a basis, which has the heights of a curve's knots in place of the slopes of its pieces.
///
/// The `varying` terms are left out of the utilities. Their values go to a kernel that has their coefficients.
class UtilityDesign {
public:
    /// `scales` are the covariates of the levels that have an estimated scale.
    UtilityDesign(const Dataset& data, const std::vector<UtilityTerm>& terms, const Rows& varying, const Rows& scales);

    /// The attributes and traits that have a Box-Cox power, in the order of the parameters.
    static Strings boxCoxSources(const std::vector<UtilityTerm>& terms);

    /// The options of case i are starts[i] to starts[i + 1] - 1.
    std::vector<int> starts = {0};
    std::vector<int> alternative;
    /// For each case, the position of its chosen option among its own.
    std::vector<int> chosen;
    /// Basis × parameters.
    Matrix toBasis;

    int varyingTerms() const { return varyingTerms_; }
    /// The values of the varying terms depend on parameters.
    bool bendsVaryingTerms() const { return bendsVarying_; }
    /// It has neither Box-Cox terms nor scales.
    bool isLinear() const {
        return bent_.empty() && std::ranges::all_of(scaleOfCase_, [](int scale) { return scale < 0; });
    }

    /// The utility of an option of case `i`. Fills in the values of its varying terms.
    double utilityOf(int i, int option, const Vector& basis, double* varying) const;

    /// Calls add(position in the basis, slope), given the slopes of some function by what utilityOf() gave.
    template <class Add>
    void addSlopes(int i, int option, const Vector& basis, double byUtility, const double* byVarying, Add&& add) const {
        const double scale = scaleOf(i, basis);
        for (const Entry& entry : entriesOf(option))
            add(entry.position, byUtility * scale * entry.value);
        if (!bent_.empty() || scaleOfCase_[i] >= 0)
            for (const Entry& entry : furtherSlopes(i, option, basis, byUtility, byVarying))
                add(entry.position, entry.value);
    }

private:
    struct Entry {
        int position = 0;
        double value = 0;
    };

    /// A Box-Cox term in one option.
    struct Bent {
        /// In the basis; for a varying term, -1 less its position among those.
        int coefficient = 0;
        int power = 0;
        double logarithm = 0;
    };

    std::span<const Entry> entriesOf(int option) const {
        return {entries_.begin() + entryStarts_[option], entries_.begin() + entryStarts_[option + 1]};
    }
    std::span<const Bent> bentOf(int option) const {
        return {bent_.begin() + bentStarts_[option], bent_.begin() + bentStarts_[option + 1]};
    }
    double scaleOf(int i, const Vector& basis) const { return scaleOfCase_[i] < 0 ? 1 : basis[scaleOfCase_[i]]; }
    /// Those of the Box-Cox terms and the scale.
    std::vector<Entry> furtherSlopes(int i, int option, const Vector& basis, double byUtility,
                                     const double* byVarying) const;
    /// Fills `toBasis`, and returns each parameter's position in the basis; for a piece, that of its lower knot.
    Rows makeBasis(const std::vector<UtilityTerm>& terms, Index parameters);

    int varyingTerms_;
    bool bendsVarying_;
    std::vector<Entry> entries_;
    std::vector<std::ptrdiff_t> entryStarts_ = {0};
    std::vector<Bent> bent_;
    std::vector<std::ptrdiff_t> bentStarts_ = {0};
    /// Option by option; 0 for a Box-Cox term.
    Numbers varying_;
    /// In the basis; -1 for a scale of 1.
    std::vector<int> scaleOfCase_;
};

} // namespace wayfold
