#include "engine/learn/choice/family/panel_kernel.h"

#include <algorithm>
#include <cmath>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/learn/choice/family/panel_kernel_lanes.cpp"
#include "engine/learn/lanes/each_target.h"

#include "engine/learn/lanes/lane_functions.h"

#include <hwy/cache_control.h>

HWY_BEFORE_NAMESPACE();
namespace wayfold::HWY_NAMESPACE {
namespace {

/// A product of many factors of 1 or more, as a mantissa and a power of two. That saves their logarithms.
class LongProduct {
public:
    HWY_INLINE void start() {
        mantissa = 1;
        biased_ = hn::Zero(Bits());
    }

    HWY_INLINE void multiply(Lanes factor) {
        const auto bits = hn::BitCast(Bits(), (mantissa * factor).raw);
        biased_ = hn::Add(biased_, hn::ShiftRight<mantissaBits>(bits));
        mantissa = hn::BitCast(Lanes::Tag(), hn::OrAnd(hn::BitCast(Bits(), Lanes(1).raw), bits,
                                                       hn::Set(Bits(), (std::uint64_t{1} << mantissaBits) - 1)));
    }

    HWY_INLINE Lanes exponentAfter(Index factors) const {
        constexpr double bias = 1023;
        const Lanes shifted =
            hn::BitCast(Lanes::Tag(), hn::Add(biased_, hn::BitCast(Bits(), Lanes(rounder<double>).raw)));
        return shifted - (rounder<double> + bias * static_cast<double>(factors));
    }

    Lanes mantissa;

private:
    using Bits = hn::RebindToUnsigned<Lanes::Tag>;
    static constexpr int mantissaBits = 52;

    hn::Vec<Bits> biased_;
};

/// Works through one person's points once, a block of `Width` vectors at a time. Its rivals are the options that were
/// not chosen, each taken relative to the chosen one of its case.
class PersonSolver {
public:
    double solve(ChoiceUnit& person, TastePoints& points) {
        points_ = &points;
        terms_ = points.tastes.cols();
        findRivals(person);
        const Index count = points.tastes.rows();
        points.byTaste.resize(count, terms_);
        points.posterior.resize(count);
        points.chances.resize(count, points.wantsChances ? std::ssize(rivals_) : 0);
        chances_.resize(widest * rivals_.size());
        expected_.clearTo(rivals_.size());
        expectedTastes_.clearTo(person.byVarying.empty() ? 0 : rivals_.size() * terms_);
        total_.clearTo(1);
        unit_ = infinity;
        first_ = 0;
        solveBlocks<widest>(count);
        solveBlocks<2>(count);
        solveBlocks<1>(count);
        const double total = total_[0].sum();
        scalePosterior(1 / total);
        handBack(person);
        return std::log(total) - std::numbers::ln2 * unit_;
    }

private:
    static constexpr int widest = 4;

    struct Rival {
        int option = 0;
        int chosen = 0;
    };

    void findRivals(const ChoiceUnit& person) {
        const std::size_t cases = person.chosen.size();
        rivals_.resize(person.utilities.size() - cases);
        caseEnds_.resize(cases);
        differences_.resize(rivals_.size() * (1 + terms_));
        double* difference = differences_.data();
        const int first = person.starts.front();
        for (std::size_t c = 0, rival = 0; c < cases; ++c) {
            const int chosen = person.starts[c] - first + person.chosen[c];
            for (int option = person.starts[c] - first; option < person.starts[c + 1] - first; ++option) {
                if (option == chosen)
                    continue;
                rivals_[rival++] = {option, chosen};
                *difference++ = std::numbers::log2e * (person.utilities[option] - person.utilities[chosen]);
                for (Index k = 0; k < terms_; ++k)
                    *difference++ = std::numbers::log2e *
                                    (person.varying[option * terms_ + k] - person.varying[chosen * terms_ + k]);
            }
            caseEnds_[c] = static_cast<Index>(rival);
        }
    }

    template <int Width>
    void solveBlocks(Index count) {
        for (; first_ + Index{Width} * laneCount <= count; first_ += Index{Width} * laneCount) {
            prefetchPart(Index{Width} * laneCount);
            const Abreast<Width> posterior = posteriorOf<Width>(findChances<Width>());
            addExpected<Width>(posterior);
            for (Index i = 0; i < Width * points_->chances.cols(); ++i)
                chances_[i].store(&points_->chances(first_ + i % Width * laneCount, i / Width));
            // Three terms' sums fill the registers.
            Index term = 0;
            for (; term + 3 <= terms_; term += 3)
                setSlopes<Width, 3>(posterior, term);
            for (; term < terms_; ++term)
                setSlopes<Width, 1>(posterior, term);
        }
    }

    /// The rows of what is needed next that match the block at hand.
    HWY_INLINE void prefetchPart(Index points) const {
        constexpr Index inACacheLine = 8;
        const Matrix* const upcoming = points_->upcoming;
        for (Index k = 0; upcoming && k < upcoming->cols(); ++k)
            for (Index point = first_; point < first_ + points; point += inACacheLine)
                hwy::Prefetch(&(*upcoming)(point, k));
    }

    /// Sets each rival's probability, and returns 1 / Π P(chosen).
    template <int Width>
    HWY_INLINE std::array<LongProduct, Width> findChances() {
        findOdds<Width>();
        std::array<LongProduct, Width> products;
        WAYFOLD_UNROLL
        for (int i = 0; i < Width; ++i)
            products[i].start();
        Lanes* const chances = chances_.begin();
        Index first = 0;
        for (const Index end : caseEnds_) {
            Abreast<Width> totals;
            WAYFOLD_UNROLL
            for (int i = 0; i < Width; ++i)
                totals[i] = 1;
            for (Index rival = first; rival < end; ++rival) {
                WAYFOLD_UNROLL
                for (int i = 0; i < Width; ++i)
                    totals[i] += chances[rival * Width + i];
            }
            WAYFOLD_UNROLL
            for (int i = 0; i < Width; ++i) {
                products[i].multiply(totals[i]);
                totals[i] = 1 / totals[i];
            }
            for (; first < end; ++first) {
                WAYFOLD_UNROLL
                for (int i = 0; i < Width; ++i)
                    chances[first * Width + i] *= totals[i];
            }
        }
        return products;
    }

    template <int Width>
    HWY_INLINE void findOdds() {
        constexpr double limit = 995; // About e⁶⁹⁰, so that a case's sum is finite.
        const Index stride = points_->tastes.rows();
        const double* const tastes = points_->tastes.data() + first_;
        const double* difference = differences_.data();
        const Index terms = terms_;
        Lanes* odds = chances_.begin();
        for (const Lanes* const end = odds + Width * rivals_.size(); odds < end;
             odds += Width, difference += 1 + terms) {
            Abreast<Width> utilities;
            WAYFOLD_UNROLL
            for (int i = 0; i < Width; ++i)
                utilities[i] = difference[0];
            for (Index k = 0; k < terms; ++k) {
                WAYFOLD_UNROLL
                for (Index i = 0; i < Width; ++i)
                    utilities[i] += difference[1 + k] * Lanes::load(tastes + k * stride + i * laneCount);
            }
            WAYFOLD_UNROLL
            for (int i = 0; i < Width; ++i)
                utilities[i] = atLeast(atMost(utilities[i], limit), -limit);
            raiseTwoTo(utilities);
            WAYFOLD_UNROLL
            for (int i = 0; i < Width; ++i)
                odds[i] = utilities[i];
        }
    }

    /// Each point's weight × likelihood, in the present unit. A point that is far more likely than any before sets it.
    template <int Width>
    HWY_INLINE Abreast<Width> posteriorOf(const std::array<LongProduct, Width>& products) {
        constexpr double headroom = 200;
        constexpr double negligible = -500;
        Abreast<Width> exponents;
        Lanes least = infinity;
        WAYFOLD_UNROLL
        for (int i = 0; i < Width; ++i) {
            exponents[i] = products[i].exponentAfter(std::ssize(caseEnds_));
            least = atMost(least, exponents[i]);
        }
        if (inAnyLane(least < unit_ - headroom)) {
            const double unit = -(-least).highest();
            if (first_ > 0)
                scalePosterior(unit - unit_ < negligible ? 0 : std::exp2(unit - unit_));
            unit_ = unit;
        }
        Abreast<Width> posterior;
        WAYFOLD_UNROLL
        for (Index i = 0; i < Width; ++i) {
            const Lanes shift = unit_ - exponents[i];
            const Lanes likelihood =
                choose(shift < negligible, 0, timesPowerOfTwo(1 / products[i].mantissa, shift + rounder<double>));
            posterior[i] = likelihood * Lanes::load(points_->weights.data() + first_ + i * laneCount);
            posterior[i].store(points_->posterior.data() + first_ + i * laneCount);
            total_[0] += posterior[i];
        }
        return posterior;
    }

    /// All that the points so far have given.
    void scalePosterior(Lanes factor) {
        const auto scale = [factor, count = first_](double* values) HWY_ATTR {
            for (Index point = 0; point < count; point += laneCount)
                (factor * Lanes::load(values + point)).store(values + point);
        };
        scale(points_->posterior.data());
        for (Index k = 0; k < terms_; ++k)
            scale(points_->byTaste.col(k).data());
        for (LaneList<Lanes>* sums : {&total_, &expected_, &expectedTastes_})
            for (Lanes& sum : *sums)
                sum *= factor;
    }

    template <int Width>
    HWY_INLINE void addExpected(const Abreast<Width>& posterior) {
        const Lanes* chances = chances_.begin();
        for (Lanes& expected : expected_) {
            Lanes sum = expected;
            WAYFOLD_UNROLL
            for (int i = 0; i < Width; ++i)
                sum += posterior[i] * *chances++;
            expected = sum;
        }
        for (Index j = 0; j < std::ssize(expectedTastes_); ++j)
            for (Index i = 0; i < Width; ++i)
                expectedTastes_[j] += posterior[i] * chances_[j / terms_ * Width + i] *
                                      Lanes::load(&points_->tastes(first_ + i * laneCount, j % terms_));
    }

    template <int Width, int Terms>
    HWY_INLINE void setSlopes(const Abreast<Width>& posterior, Index firstTerm) {
        Abreast<Width * Terms> sums;
        WAYFOLD_UNROLL
        for (int i = 0; i < Width * Terms; ++i)
            sums[i] = 0;
        const double* difference = differences_.data() + 1 + firstTerm;
        const Lanes* chances = chances_.begin();
        for (std::size_t rival = 0; rival < rivals_.size(); ++rival, chances += Width, difference += 1 + terms_) {
            WAYFOLD_UNROLL
            for (int i = 0; i < Width * Terms; ++i)
                sums[i] += difference[i / Width] * chances[i % Width];
        }
        double* const slopes = &points_->byTaste(first_, firstTerm);
        const Index stride = points_->byTaste.rows();
        WAYFOLD_UNROLL
        for (Index i = 0; i < Index{Width} * Terms; ++i)
            (-std::numbers::ln2 * posterior[i % Width] * sums[i])
                .store(slopes + i / Width * stride + i % Width * laneCount);
    }

    /// What a rival's utility takes from the log-likelihood, that of the chosen option gives.
    void handBack(ChoiceUnit& person) const {
        const auto move = [](Numbers& slopes, Index from, Index to, double amount) {
            slopes[from] = -amount;
            slopes[to] += amount;
        };
        for (Index r = 0; r < std::ssize(rivals_); ++r) {
            move(person.byUtility, rivals_[r].option, rivals_[r].chosen, expected_[r].sum());
            if (expectedTastes_.size() == 0)
                continue;
            for (Index k = 0; k < terms_; ++k)
                move(person.byVarying, rivals_[r].option * terms_ + k, rivals_[r].chosen * terms_ + k,
                     expectedTastes_[r * terms_ + k].sum());
        }
    }

    /// The sum of the posterior, which is counted in 2^−`unit_` until the end.
    LaneList<Lanes> total_;
    double unit_ = 0;
    TastePoints* points_ = nullptr;
    Index terms_ = 0;
    /// The first point of the block at hand.
    Index first_ = 0;
    std::vector<Rival> rivals_;
    std::vector<Index> caseEnds_;
    /// For each rival, that in utility and those in the varying terms, over ln 2.
    Numbers differences_;
    /// Of the block at hand, rival by rival.
    LaneList<Lanes> chances_;
    /// Over the posterior: each rival's chance, and that times each taste.
    LaneList<Lanes> expected_;
    LaneList<Lanes> expectedTastes_;
};

std::function<double(ChoiceUnit&, TastePoints&)> makeSolver() {
    return [solver = PersonSolver()](ChoiceUnit& person, TastePoints& points) mutable {
        return solver.solve(person, points);
    };
}

} // namespace
} // namespace wayfold::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace wayfold {

HWY_EXPORT(makeSolver);

PanelKernel::Solver PanelKernel::newSolver() {
    return HWY_DYNAMIC_DISPATCH(makeSolver)();
}

Kernel::Evaluator PanelKernel::evaluatorAt(const Vector& own) const {
    return [this, own, points = TastePoints(), solve = newSolver()](ChoiceUnit& person) mutable {
        setPoints(own, person, points);
        const double logLikelihood = solve(person, points);
        setOwnSlopes(own, points, person);
        return logLikelihood;
    };
}

} // namespace wayfold
#endif
