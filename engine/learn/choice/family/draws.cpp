#include "engine/learn/choice/family/draws.h"

#include "engine/core/job_pool.h"
#include "engine/core/random.h"
#include "engine/learn/choice/family/panel_kernel.h"
#include "engine/learn/lanes/arrays.h"

#include <boost/math/special_functions/prime.hpp>

namespace wayfold {
namespace {

/// The radical inverses of successive numbers. Above the base 13 the digits are scrambled, since the plain sequences of
/// neighbouring primes rise together for long.
class HaltonSequence {
public:
    explicit HaltonSequence(int base) : base_(base) {
        Rows digits = allRows(base - 1);
        if (base > 13)
            Random(base).shuffle(digits);
        for (const int digit : digits)
            scrambled_.push_back(digit + 1);
        constexpr int longRun = 100;
        int run = base;
        while (run < longRun)
            run *= base;
        for (int index = 0; index < run; ++index)
            firstRun_.push_back(inverseOf(index));
    }

    /// Each run of points is the first one, shifted by what the higher digits add.
    void fill(std::span<double> points, std::int64_t first) const {
        const auto run = std::ssize(firstRun_);
        while (!points.empty()) {
            const std::int64_t place = first % run;
            const std::int64_t count = std::min(std::ssize(points), run - place);
            setScaled(points.first(count), inverseOf(first - place), 1, std::span(firstRun_).subspan(place, count));
            points = points.subspan(count);
            first += count;
        }
    }

private:
    double inverseOf(std::int64_t index) const {
        double value = 0;
        for (double place = 1.0 / base_; index > 0; place /= base_, index /= base_)
            value += place * scrambled_[index % base_];
        return value;
    }

    int base_;
    std::vector<int> scrambled_ = {0};
    Numbers firstRun_;
};

void toStandardValues(Distribution distribution, Eigen::Ref<Vector> shares) {
    if (distribution == Distribution::Uniform) {
        shares = 2 * shares.array() - 1;
    } else if (distribution == Distribution::Triangular) {
        for (double& share : shares)
            share = share < 0.5 ? std::sqrt(2 * share) - 1 : 1 - std::sqrt(2 * (1 - share));
    } else {
        shares = shares.cwiseMax(1e-15).cwiseMin(1 - 1e-15);
        toNormalQuantiles(spanOf(shares));
    }
}

} // namespace

Draws::Draws(const std::vector<Distribution>& dimensions, int persons, int count, int threads, const Progress& progress,
             std::int64_t first) {
    constexpr Index mostValues = 6 << 20;
    const Index rows = PanelKernel::padded(count);
    sets_.resize(std::clamp<Index>(mostValues / (rows * std::ssize(dimensions)), 1, persons));
    std::vector<HaltonSequence> sequences;
    sequences.reserve(dimensions.size());
    for (unsigned d = 0; d < dimensions.size(); ++d)
        sequences.emplace_back(static_cast<int>(boost::math::prime(d)));
    JobPool(threads).run(static_cast<int>(sets_.size()), [&](int person) {
        progress.check();
        Matrix& set = sets_[person];
        set.resize(rows, std::ssize(dimensions));
        for (Index d = 0; d < set.cols(); ++d) {
            sequences[d].fill(spanOf(set.col(d).head(count)), first + std::int64_t{person} * count);
            toStandardValues(dimensions[d], set.col(d).head(count));
            set.col(d).tail(rows - count).setConstant(set(0, d));
        }
    });
}

} // namespace wayfold
