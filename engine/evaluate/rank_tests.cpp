#include "engine/evaluate/rank_tests.h"

#include <boost/math/distributions/chi_squared.hpp>
#include <boost/math/distributions/fisher_f.hpp>

#include <algorithm>
#include <boost/math/special_functions/gamma.hpp>
#include <cmath>
#include <numbers>
#include <numeric>

namespace wayfold {
namespace {

double normalCdf(double z) {
    return std::erfc(-z / std::numbers::sqrt2) / 2;
}

/// P(sum of a random subset of 1…n ≤ statistic).
double signedRankCdf(int n, int statistic) {
    Numbers chance(statistic + 1, 0);
    chance[0] = 1;
    for (int rank = 1; rank <= n; ++rank)
        for (int sum = statistic; sum >= 0; --sum)
            chance[sum] = (chance[sum] + (sum >= rank ? chance[sum - rank] : 0)) / 2;
    return std::reduce(chance.begin(), chance.end());
}

double normalRangeQuantile(double tail, int groups) {
    double low = 0;
    double high = 15;
    while (high - low > 1e-10) {
        const double middle = (low + high) / 2;
        if (normalRangeTail(middle, groups) > tail)
            low = middle;
        else
            high = middle;
    }
    return high;
}

} // namespace

Numbers midRanks(const Numbers& values) {
    const Rows order = risingOrder(values);
    Numbers ranks(values.size());
    for (std::size_t first = 0, end = 0; first < order.size(); first = end) {
        while (end < order.size() && values[order[end]] == values[order[first]])
            ++end;
        for (std::size_t i = first; i < end; ++i)
            ranks[order[i]] = static_cast<double>(first + end + 1) / 2;
    }
    return ranks;
}

double wilcoxonP(const Numbers& differences) {
    Numbers nonZero = differences;
    std::erase(nonZero, 0.0);
    if (nonZero.empty())
        return 1;
    const Vector signs = toVector(nonZero).cwiseSign();
    const Vector ranks = toVector(midRanks(toNumbers(toVector(nonZero).cwiseAbs())));
    const double imbalance = std::abs(ranks.dot(signs));
    const auto n = static_cast<double>(nonZero.size());
    const bool untied = ranks.squaredNorm() == n * (n + 1) * (2 * n + 1) / 6;
    if (n <= 50 && untied && nonZero.size() == differences.size())
        return std::min(1.0, 2 * signedRankCdf(static_cast<int>(n), static_cast<int>((ranks.sum() - imbalance) / 2)));
    return 2 * normalCdf(-imbalance / ranks.norm());
}

Numbers holmAdjusted(const Numbers& pValues) {
    Numbers adjusted(pValues.size());
    auto remaining = static_cast<double>(pValues.size());
    double floor = 0;
    for (const int i : risingOrder(pValues))
        adjusted[i] = floor = std::clamp(remaining-- * pValues[i], floor, 1.0);
    return adjusted;
}

double normalRangeTail(double q, int groups) {
    // k ∫ φ(z) (Φ(z)^(k−1) − (Φ(z) − Φ(z − q))^(k−1)) dz; the trapezoid rule is exact to rounding on such a curve.
    constexpr double step = 0.1;
    double sum = 0;
    for (int i = -90; i <= 200; ++i) {
        const double z = i * step;
        const double below = normalCdf(z);
        sum -= std::exp(-z * z / 2) * std::pow(below, groups - 1) *
               std::expm1((groups - 1) * std::log1p(-normalCdf(z - q) / below));
    }
    return std::min(1.0, groups * sum * step / std::sqrt(2 * std::numbers::pi));
}

std::vector<Clique> cliquesOf(const Eigen::ArrayXX<bool>& differs) {
    std::vector<Clique> cliques;
    for (int first = 0; first < differs.rows(); ++first) {
        int last = first;
        while (last + 1 < differs.rows() && !differs.col(last + 1).segment(first, last + 1 - first).any())
            ++last;
        if (last > first && (cliques.empty() || last > cliques.back().second))
            cliques.emplace_back(first, last);
    }
    return cliques;
}

RankComparison::RankComparison(const Matrix& losses, PairTest test, double alpha) {
    const auto n = static_cast<double>(losses.rows());
    const int models = static_cast<int>(losses.cols());
    const double k = models;
    Matrix ranks(losses.rows(), models);
    for (Index block = 0; block < losses.rows(); ++block)
        ranks.row(block) = toVector(midRanks(toNumbers(losses.row(block))));
    const Numbers means = toNumbers(ranks.colwise().mean());
    order = risingOrder(means);
    meanRanks = pick(means, order);

    // That all blocks give the same order by chance. No p-value can be smaller.
    const double leastP = std::pow(std::tgamma(k + 1), 1 - n);
    const Eigen::ArrayXXd centred = ranks.array() - (k + 1) / 2;
    if (const double total = centred.square().sum(); total > 0) {
        using namespace boost::math;
        chiSquared = (k - 1) * centred.colwise().sum().square().sum() / total;
        chiSquaredP = cdf(complement(chi_squared(k - 1), chiSquared));
        const double rest = n * (k - 1) - chiSquared; // 0 when all blocks agree.
        imanDavenportF = rest > 1e-9 ? (n - 1) * chiSquared / rest : infinity;
        imanDavenportP = rest > 1e-9 ? cdf(complement(fisher_f(k - 1, (k - 1) * (n - 1)), imanDavenportF)) : leastP;
    }
    const double rangeUnit = std::sqrt(k * (k + 1) / (12 * n));
    criticalDifference = normalRangeQuantile(alpha, models) * rangeUnit;

    Numbers pairs;
    for (int a = 0; a < models; ++a)
        for (int b = a + 1; b < models; ++b)
            pairs.push_back(test == PairTest::Nemenyi
                                ? normalRangeTail((meanRanks[b] - meanRanks[a]) / rangeUnit, models)
                                : wilcoxonP(toNumbers(losses.col(order[a]) - losses.col(order[b]))));
    if (test == PairTest::WilcoxonHolm)
        pairs = holmAdjusted(pairs);
    pValues = Matrix::Ones(models, models);
    for (int a = 0, pair = 0; a < models; ++a)
        for (int b = a + 1; b < models; ++b)
            pValues(a, b) = pValues(b, a) = pairs[pair++];
    differs = pValues.array() < (imanDavenportP < alpha ? alpha : 0);
    cliques = cliquesOf(differs);
    tooFewBlocks = test == PairTest::Nemenyi ? criticalDifference >= k - 1
                                             : static_cast<double>(pairs.size()) * std::pow(2, 1 - n) >= alpha;
    tooFewBlocks = tooFewBlocks || leastP >= alpha;
}

double fisherTail(double statistic, double degreesAbove, double degreesBelow) {
    if (std::isnan(statistic) || degreesBelow < 1)
        return missing;
    if (std::isinf(statistic))
        return 0;
    return cdf(complement(boost::math::fisher_f(degreesAbove, degreesBelow), std::max(statistic, 0.0)));
}

double chiSquaredTail(double statistic, int degreesOfFreedom) {
    return boost::math::gamma_q(degreesOfFreedom / 2.0, statistic / 2);
}

} // namespace wayfold
