#include "engine/learn/choice/large_case.h"

#include <algorithm>
#include <cmath>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/learn/choice/large_case_lanes.cpp"
#include "engine/learn/lanes/each_target.h"

#include "engine/learn/lanes/lane_functions.h"
#include "engine/learn/lanes/transposing.h"

HWY_BEFORE_NAMESPACE();
namespace wayfold::HWY_NAMESPACE {
namespace {

/// Holds each term as a column over the options, filled up with options that have no chance.
class LargeCase {
public:
    LargeCase(const LogitDesign& design, int i)
        : terms_(design.x.rows()), options_(design.optionsIn(i)), length_((options_ + laneCount - 1) / laneCount),
          columns_((terms_ + 2) * length_), chosen_(column(terms_)), chances_(column(terms_ + 1)) {
        const Index first = design.starts[i];
        copyTransposed(design.x.data() + first * terms_, terms_, options_, terms_, plain(column(0)),
                       length_ * laneCount);
        std::copy_n(&design.chosen[first], options_, plain(chosen_));
    }

    /// Returns the log-likelihood.
    double findChances(const Vector& coefficients) {
        Lanes highest = -infinity;
        Lanes weights{};
        for (Index j = 0; j < length_; ++j) {
            Lanes utility{};
            for (Index k = 0; k < terms_; ++k)
                utility += coefficients[k] * column(k)[j];
            chances_[j] = utility;
            highest = atLeast(highest, choose(isOption(j), utility, -infinity));
            weights += chosen_[j];
        }
        const double shift = highest.highest();
        Lanes ofChosen{};
        Lanes odds{};
        for (Index j = 0; j < length_; ++j) {
            const Lanes utility = chances_[j] - shift;
            ofChosen += chosen_[j] * utility;
            odds += chances_[j] = choose(isOption(j), exponentialOf(atLeast(utility, -700)), 0);
        }
        const double total = odds.sum();
        for (Index j = 0; j < length_; ++j)
            chances_[j] *= 1 / total;
        weight_ = weights.sum();
        return ofChosen.sum() - weight_ * std::log(total);
    }

    /// Also turns each column into √(weight × P) (x − x̄).
    void addGradient(Vector& gradient, double* residuals) {
        for (Index k = 0; k < terms_; ++k) {
            Lanes* const own = column(k);
            Lanes average{};
            Lanes slope{};
            for (Index j = 0; j < length_; ++j) {
                average += chances_[j] * own[j];
                slope += (chosen_[j] - weight_ * chances_[j]) * own[j];
            }
            gradient[k] += slope.sum();
            average = average.sum();
            for (Index j = 0; j < length_; ++j)
                own[j] -= average;
        }
        for (Index j = 0; j < length_; ++j) {
            chosen_[j] -= weight_ * chances_[j];
            const Lanes root = squareRootOf(weight_ * chances_[j]);
            for (Index k = 0; k < terms_; ++k)
                column(k)[j] *= root;
        }
        std::copy_n(plain(chosen_), options_, residuals);
    }

    void addInformation(Matrix& information) {
        for (Index k = 0; k < terms_; ++k) {
            Index other = k;
            for (; other + 4 <= terms_; other += 4)
                addProducts<4>(k, other, &information(other, k));
            for (; other < terms_; ++other)
                addProducts<1>(k, other, &information(other, k));
        }
    }

private:
    static double* plain(Lanes* lanes) { return reinterpret_cast<double*>(lanes); }
    Lanes* column(Index k) { return columns_.begin() + k * length_; }
    HWY_INLINE Lanes::Mask isOption(Index j) const {
        return hn::FirstN(Lanes::Tag(), std::min<Index>(options_ - j * laneCount, laneCount));
    }

    template <int Count>
    HWY_INLINE void addProducts(Index k, Index firstOther, double* results) {
        std::array<Lanes, Count> sums;
        WAYFOLD_UNROLL
        for (int i = 0; i < Count; ++i)
            sums[i] = 0;
        for (Index j = 0; j < length_; ++j) {
            WAYFOLD_UNROLL
            for (int i = 0; i < Count; ++i)
                sums[i] += column(k)[j] * column(firstOther + i)[j];
        }
        WAYFOLD_UNROLL
        for (int i = 0; i < Count; ++i)
            results[i] += sums[i].sum();
    }

    Index terms_;
    Index options_;
    /// Of a column, in vectors.
    Index length_;
    LaneList<Lanes> columns_;
    Lanes* chosen_;
    Lanes* chances_;
    double weight_ = 0;
};

void addCase(const LogitDesign& design, int i, const Vector& coefficients, LogitPoint& point, Vector& residuals) {
    LargeCase own(design, i);
    point.logLikelihood += own.findChances(coefficients);
    own.addGradient(point.gradient, &residuals[design.starts[i]]);
    own.addInformation(point.information);
}

} // namespace
} // namespace wayfold::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace wayfold {

HWY_EXPORT(addCase);

void addLargeCase(const LogitDesign& design, int i, const Vector& coefficients, LogitPoint& point, Vector& residuals) {
    HWY_DYNAMIC_DISPATCH(addCase)(design, i, coefficients, point, residuals);
}

} // namespace wayfold
#endif
