#include "engine/learn/choice/family/draws.h"

#include "engine/core/job_pool.h"
#include "engine/core/random.h"
#include "engine/learn/choice/family/panel_kernel.h"

#include <boost/math/special_functions/erf.hpp>
#include <boost/math/special_functions/prime.hpp>
#include <numbers>

namespace wayfold {
namespace {

/// The radical inverses of successive numbers. Above the base 13 the digits are scrambled, since the plain sequences of
/// neighbouring primes rise together for long.
class HaltonSequence {
public:
    HaltonSequence(int base, std::int64_t index) : base_(base) {
        Rows digits = allRows(base - 1);
        if (base > 13)
            Random(base).shuffle(digits);
        for (const int digit : digits)
            scrambled_.push_back(digit + 1);
        for (double place = 1.0 / base; place > 1e-13; place /= base, index /= base) {
            places_.push_back(place);
            digits_.push_back(static_cast<int>(index % base));
            value_ += place * scrambled_[digits_.back()];
        }
    }

    double next() {
        const double current = value_;
        for (std::size_t i = 0; i < digits_.size(); ++i) {
            const int old = std::exchange(digits_[i], digits_[i] + 1 == base_ ? 0 : digits_[i] + 1);
            value_ += places_[i] * (scrambled_[digits_[i]] - scrambled_[old]);
            if (digits_[i] != 0)
                break;
        }
        return current;
    }

private:
    int base_;
    std::vector<int> scrambled_ = {0};
    Numbers places_;
    std::vector<int> digits_;
    double value_ = 0;
};

double standardValue(Distribution distribution, double share) {
    if (distribution == Distribution::Uniform)
        return 2 * share - 1;
    if (distribution == Distribution::Triangular)
        return share < 0.5 ? std::sqrt(2 * share) - 1 : 1 - std::sqrt(2 * (1 - share));
    using InDoubles = boost::math::policies::policy<boost::math::policies::promote_double<false>>;
    return -std::numbers::sqrt2 * boost::math::erfc_inv(2 * std::clamp(share, 1e-15, 1 - 1e-15), InDoubles());
}

} // namespace

Draws::Draws(const std::vector<Distribution>& dimensions, int persons, int count, int threads, const Progress& progress,
             std::int64_t first) {
    constexpr Index mostValues = 6 << 20;
    const Index rows = PanelKernel::padded(count);
    sets_.resize(std::clamp<Index>(mostValues / (rows * std::ssize(dimensions)), 1, persons));
    JobPool(threads).run(static_cast<int>(sets_.size()), [&](int person) {
        progress.check();
        Matrix& set = sets_[person];
        set.resize(rows, std::ssize(dimensions));
        for (Index d = 0; d < set.cols(); ++d) {
            HaltonSequence sequence(static_cast<int>(boost::math::prime(d)), first + std::int64_t{person} * count);
            for (Index r = 0; r < rows; ++r)
                set(r, d) = r < count ? standardValue(dimensions[d], sequence.next()) : set(0, d);
        }
    });
}

} // namespace wayfold
