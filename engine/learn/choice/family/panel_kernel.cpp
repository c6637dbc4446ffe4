#include "engine/learn/choice/family/panel_kernel.h"

#include "engine/learn/choice/lanes.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

namespace wayfold {
namespace {

/// Works through one person's points, a few at a time. Its rivals are the options that were not chosen, each taken
/// relative to the chosen one of its case. `Terms` is the number of varying terms or a little more, so that their
/// coefficients stay in registers.
class PersonSolver {
public:
    double solve(ChoiceUnit& person, TastePoints& points) {
        const Index terms = points.tastes.cols();
        return terms <= 1    ? solveFor<1>(person, points)
               : terms <= 2  ? solveFor<2>(person, points)
               : terms <= 4  ? solveFor<4>(person, points)
               : terms <= 6  ? solveFor<6>(person, points)
               : terms <= 10 ? solveFor<10>(person, points)
               : terms <= 24 ? solveFor<24>(person, points)
               : terms <= 64 ? solveFor<64>(person, points)
                             : solveFor<PanelKernel::mostVaryingTerms>(person, points);
    }

private:
    struct Rival {
        int option = 0;
        int chosen = 0;
    };

    template <int Terms>
    double solveFor(ChoiceUnit& person, TastePoints& points) {
        findRivals(person, static_cast<int>(points.tastes.cols()), Terms);
        const Index groups = points.tastes.rows() / laneCount;
        const auto rivals = std::ssize(rivals_);
        // The chances of a very long panel are computed twice rather than kept.
        constexpr Index mostKept = 1 << 18;
        const Index stride = groups * rivals <= mostKept ? rivals : 0;
        chances_.resize(std::max(groups * stride, rivals) + exponentialBatch);
        mantissas_.resize(groups);
        exponents_.resize(groups);
        for (Index group = 0; group < groups; ++group)
            findChances<Terms>(points, group, chances_.data() + group * stride);
        const double logLikelihood = findPosterior(points);

        expected_.assign(rivals, Lanes{});
        expectedTastes_.assign(person.byVarying.empty() ? 0 : rivals * points.tastes.cols(), Lanes{});
        points.byTaste.resize(points.tastes.rows(), points.tastes.cols());
        for (Index group = 0; group < groups; ++group) {
            if (stride == 0)
                findChances<Terms>(points, group, chances_.data());
            addSlopes<Terms>(points, group, chances_.data() + group * stride);
        }
        handBack(person, points.tastes.cols());
        return logLikelihood;
    }

    void findRivals(const ChoiceUnit& person, int terms, int width) {
        rivals_.clear();
        caseEnds_.clear();
        differences_.clear();
        const int first = person.starts.front();
        for (std::size_t c = 0; c < person.chosen.size(); ++c) {
            const int chosen = person.starts[c] - first + person.chosen[c];
            for (int option = person.starts[c] - first; option < person.starts[c + 1] - first; ++option) {
                if (option == chosen)
                    continue;
                rivals_.push_back({option, chosen});
                differences_.push_back(person.utilities[option] - person.utilities[chosen]);
                for (int k = 0; k < width; ++k)
                    differences_.push_back(
                        k < terms ? person.varying[option * terms + k] - person.varying[chosen * terms + k] : 0);
            }
            caseEnds_.push_back(std::ssize(rivals_));
        }
    }

    /// Each rival's probability, and 1 / Π P(chosen) as a mantissa and an exponent, which saves all logarithms.
    template <int Terms>
    void findChances(const TastePoints& points, Index group, Lanes* chances) {
        std::array<Lanes, Terms> tastes;
#pragma GCC unroll 10
        for (int k = 0; k < Terms; ++k)
            tastes[k] = k < points.tastes.cols() ? loadLanes(&points.tastes(group * laneCount, k)) : Lanes{};
        const double* difference = differences_.data();
        for (Index rival = 0, rivals = std::ssize(rivals_); rival < rivals; ++rival, difference += 1 + Terms) {
            Lanes utility = Lanes{} + difference[0];
#pragma GCC unroll 10
            for (int k = 0; k < Terms; ++k)
                utility += difference[1 + k] * tastes[k];
            chances[rival] = utility;
        }
        // The last batch may run into room that is yet to be filled.
        for (Index rival = 0, rivals = std::ssize(rivals_); rival < rivals; rival += exponentialBatch)
            exponentiate(chances + rival);
        Lanes mantissa = Lanes{} + 1;
        WholeLanes exponent{};
        Index first = 0;
        for (const Index end : caseEnds_) {
            Lanes total = Lanes{} + 1;
            for (Index rival = first; rival < end; ++rival)
                total += chances[rival];
            const Lanes ofChosen = 1 / total;
            for (; first < end; ++first)
                chances[first] *= ofChosen;
            mantissa = mantissaOf(mantissa * total, exponent);
        }
        mantissas_[group] = mantissa;
        exponents_[group] = exponent;
    }

    /// Returns the log-likelihood.
    double findPosterior(TastePoints& points) const {
        WholeLanes leastOfLanes = exponents_.front();
        for (const WholeLanes exponent : exponents_)
            leastOfLanes = exponent < leastOfLanes ? exponent : leastOfLanes;
        std::int64_t least = leastOfLanes[0];
        for (int lane = 1; lane < laneCount; ++lane)
            least = std::min<std::int64_t>(least, leastOfLanes[lane]);
        points.posterior.resize(points.weights.size());
        for (Index group = 0; group < std::ssize(exponents_); ++group) {
            constexpr int negligible = -500;
            const WholeLanes shift = least - exponents_[group];
            const Lanes relative = shift < negligible ? Lanes{} : timesPowerOfTwo(1 / mantissas_[group], shift);
            storeLanes(relative * loadLanes(&points.weights[group * laneCount]), &points.posterior[group * laneCount]);
        }
        const double total = points.posterior.sum();
        points.posterior *= 1 / total;
        return std::log(total) - std::numbers::ln2 * static_cast<double>(least);
    }

    template <int Terms>
    void addSlopes(TastePoints& points, Index group, const Lanes* chances) {
        const Index terms = points.tastes.cols();
        const Lanes posterior = loadLanes(&points.posterior[group * laneCount]);
        std::array<Lanes, Terms> slopes{};
        const double* difference = differences_.data();
        Lanes* const expected = expected_.data();
        for (Index rival = 0, rivals = std::ssize(rivals_); rival < rivals; ++rival, difference += 1 + Terms) {
            const Lanes chance = chances[rival];
            expected[rival] += posterior * chance;
#pragma GCC unroll 10
            for (int k = 0; k < Terms; ++k)
                slopes[k] -= difference[1 + k] * chance;
        }
#pragma GCC unroll 10
        for (int k = 0; k < Terms; ++k)
            if (k < terms)
                storeLanes(posterior * slopes[k], &points.byTaste(group * laneCount, k));
        for (Index i = 0; i < std::ssize(expectedTastes_); ++i)
            expectedTastes_[i] +=
                posterior * chances[i / terms] * loadLanes(&points.tastes(group * laneCount, i % terms));
    }

    /// What a rival's utility takes from the log-likelihood, that of the chosen option gives.
    void handBack(ChoiceUnit& person, Index terms) const {
        const auto move = [](Numbers& slopes, Index from, Index to, Lanes amount) {
            slopes[from] = -sumOfLanes(amount);
            slopes[to] -= slopes[from];
        };
        for (Index r = 0; r < std::ssize(rivals_); ++r) {
            move(person.byUtility, rivals_[r].option, rivals_[r].chosen, expected_[r]);
            if (expectedTastes_.empty())
                continue;
            for (Index k = 0; k < terms; ++k)
                move(person.byVarying, rivals_[r].option * terms + k, rivals_[r].chosen * terms + k,
                     expectedTastes_[r * terms + k]);
        }
    }

    std::vector<Rival> rivals_;
    std::vector<Index> caseEnds_;
    /// For each rival, that in utility and those in the varying terms.
    Numbers differences_;
    std::vector<Lanes> chances_;
    std::vector<Lanes> mantissas_;
    std::vector<WholeLanes> exponents_;
    /// Over the posterior: each rival's chance, and that times each taste.
    std::vector<Lanes> expected_;
    std::vector<Lanes> expectedTastes_;
};

} // namespace

Kernel::Evaluator PanelKernel::evaluatorAt(const Vector& own) const {
    return [this, own, points = TastePoints(), solver = PersonSolver()](ChoiceUnit& person) mutable {
        setPoints(own, person, points);
        const double logLikelihood = solver.solve(person, points);
        setOwnSlopes(own, points, person);
        return logLikelihood;
    };
}

} // namespace wayfold
