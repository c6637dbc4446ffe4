#include "engine/learn/choice/normal_probability.h"

#include <array>
#include <numbers>
#include <utility>

namespace wayfold {
namespace {

using Quad = Eigen::Array4d;

/// Four nodes of a rule of quadrature, which are worked on at once.
struct Node {
    Quad place;
    Quad weight;
};

/// Gauss–Legendre on [0, 1], by Newton's method on the polynomial's recurrence. `count` is a multiple of 4.
std::vector<Node> legendreRule(int count) {
    std::vector<Node> nodes(count / 4);
    for (int i = 0; i < count; ++i) {
        double x = std::cos(std::numbers::pi * (i + 0.75) / (count + 0.5));
        double slope = 0;
        for (int round = 0; round < 8; ++round) {
            double value = 1;
            double before = 0;
            for (int n = 1; n <= count; ++n)
                before = std::exchange(value, ((2 * n - 1) * x * value - (n - 1) * before) / n);
            slope = count * (x * value - before) / (x * x - 1);
            x -= value / slope;
        }
        nodes[i / 4].place[i % 4] = (1 + x) / 2;
        nodes[i / 4].weight[i % 4] = 1 / ((1 - x * x) * slope * slope);
    }
    return nodes;
}

/// By Taylor's series, which is exact to rounding from −π/2 to π/2.
Quad sineOf(const Quad& angle) {
    const Quad square = angle.square();
    Quad sum = Quad::Ones();
#pragma GCC unroll 10
    for (int n = 20; n > 0; n -= 2)
        sum = 1 - square * (1.0 / (n * (n + 1))) * sum;
    return angle * sum;
}

double standardNormalBelow(double limit) {
    return std::erfc(-limit / std::numbers::sqrt2) / 2;
}

/// A normal vector below its limits.
struct Orthant {
    int size = 0;
    std::array<double, mostDftAlternatives> limits;
    std::array<std::array<double, mostDftAlternatives>, mostDftAlternatives> covariance;

    /// The others, once variable `fixed` sits on its limit.
    Orthant given(int fixed) const {
        Orthant rest;
        rest.size = size - 1;
        for (int a = 0; a < rest.size; ++a) {
            const int i = a + (a >= fixed);
            const double share = covariance[i][fixed] / covariance[fixed][fixed];
            rest.limits[a] = limits[i] - share * limits[fixed];
            for (int b = 0; b < rest.size; ++b)
                rest.covariance[a][b] = covariance[i][b + (b >= fixed)] - share * covariance[fixed][b + (b >= fixed)];
        }
        return rest;
    }

    Orthant withoutFirst() const {
        Orthant rest;
        rest.size = size - 1;
        for (int a = 0; a < rest.size; ++a) {
            rest.limits[a] = limits[a + 1];
            for (int b = 0; b < rest.size; ++b)
                rest.covariance[a][b] = covariance[a + 1][b + 1];
        }
        return rest;
    }

    /// With `share` of the covariances between the first variable and the others.
    Orthant withLinksScaled(double share) const {
        Orthant scaled = *this;
        for (int j = 1; j < size; ++j)
            scaled.covariance[0][j] = scaled.covariance[j][0] = share * covariance[0][j];
        return scaled;
    }

    double densityOf(int i) const {
        return std::exp(-limits[i] * limits[i] / covariance[i][i] / 2) /
               std::sqrt(2 * std::numbers::pi * covariance[i][i]);
    }
};

/// The nearer the correlations are to singular, the sharper the integrand.
const std::vector<Node>& ruleFor(Orthant rest) {
    static const std::array rules = {legendreRule(8), legendreRule(12), legendreRule(24), legendreRule(64)};
    double determinant = 1;
    for (int i = 0; i < rest.size; ++i)
        determinant /= rest.covariance[i][i];
    for (; rest.size > 0; rest = rest.given(0))
        determinant *= rest.covariance[0][0];
    return rules[determinant > 0.3 ? 0 : determinant > 0.05 ? 1 : determinant > 0.005 ? 2 : 3];
}

/// Of three variables, the one that is not 0 or j: its probability when those two sit on their limits, and the links of
/// variable 0 have `share` of their size.
Quad probabilityOfThird(const Orthant& whole, int j, const Quad& share) {
    const auto& covariance = whole.covariance;
    const int third = 3 - j;
    const Quad link = share * covariance[0][j];
    const Quad linkOfThird = share * covariance[0][third];
    const Quad perDeterminant = 1 / (covariance[0][0] * covariance[j][j] - link.square());
    const Quad onFirst = (linkOfThird * covariance[j][j] - link * covariance[j][third]) * perDeterminant;
    const Quad onOther = (covariance[j][third] * covariance[0][0] - link * linkOfThird) * perDeterminant;
    const Quad variance = covariance[third][third] - onFirst * linkOfThird - onOther * covariance[j][third];
    const Quad limit = (whole.limits[third] - onFirst * whole.limits[0] - onOther * whole.limits[j]) / variance.sqrt();
    return limit.unaryExpr(&standardNormalBelow);
}

/// Starts with the first variable independent of the others, and integrates ∂P/∂ρ as its correlations grow to their
/// values. With ρ = sin θ the integrand stays bounded.
double probabilityOf(const Orthant& whole, const std::vector<Node>& rule) {
    if (whole.size == 0)
        return 1;
    const double spread = std::sqrt(whole.covariance[0][0]);
    const double h = whole.limits[0] / spread;
    if (whole.size == 1)
        return standardNormalBelow(h);
    double probability = standardNormalBelow(h) * probabilityOf(whole.withoutFirst(), rule);
    for (int j = 1; j < whole.size; ++j) {
        const double other = std::sqrt(whole.covariance[j][j]);
        const double correlation = whole.covariance[0][j] / (spread * other);
        if (correlation == 0)
            continue;
        const double k = whole.limits[j] / other;
        const double angle = std::asin(correlation);
        Quad sums = Quad::Zero();
        for (const Node& node : rule) {
            const Quad rho = sineOf(node.place * angle);
            Quad slope = ((rho * (h * k) - (h * h + k * k) / 2) / (1 - rho.square())).exp();
            if (whole.size == 3)
                slope *= probabilityOfThird(whole, j, rho / correlation);
            for (int i = 0; i < slope.size() && whole.size > 3; ++i)
                slope[i] *= probabilityOf(whole.withLinksScaled(rho[i] / correlation).given(j).given(0), rule);
            sums += node.weight * slope;
        }
        probability += angle * sums.sum() / (2 * std::numbers::pi);
    }
    return probability;
}

Orthant orthantOf(const SmallVector& limits, const SmallMatrix& covariance) {
    Orthant orthant;
    orthant.size = static_cast<int>(limits.size());
    for (int i = 0; i < orthant.size; ++i) {
        orthant.limits[i] = limits[i];
        for (int j = 0; j < orthant.size; ++j)
            orthant.covariance[i][j] = covariance(i, j);
    }
    return orthant;
}

} // namespace

double normalProbability(const SmallVector& limits, const SmallMatrix& covariance) {
    const Orthant whole = orthantOf(limits, covariance);
    return probabilityOf(whole, ruleFor(whole));
}

double normalProbability(const SmallVector& limits, const SmallMatrix& covariance, SmallVector& byLimits,
                         SmallMatrix& byCovariance) {
    const Orthant whole = orthantOf(limits, covariance);
    const std::vector<Node>& rule = ruleFor(whole);
    byLimits.resize(whole.size);
    byCovariance.setZero(whole.size, whole.size);
    // ∂P/∂Σ_ij = ½ ∂²P/∂h_i∂h_j, by the heat equation.
    for (int i = 0; i < whole.size; ++i) {
        const Orthant rest = whole.given(i);
        const double density = whole.densityOf(i);
        byLimits[i] = density * probabilityOf(rest, rule);
        for (int j = 0; j < i; ++j)
            byCovariance(i, j) = byCovariance(j, i) =
                density * rest.densityOf(j) * probabilityOf(rest.given(j), rule) / 2;
    }
    // Scaling a variable and its limit alike changes nothing, which gives the diagonal.
    for (int i = 0; i < whole.size; ++i)
        byCovariance(i, i) =
            -(limits[i] * byLimits[i] / 2 + covariance.col(i).dot(byCovariance.col(i))) / covariance(i, i);
    return probabilityOf(whole, rule);
}

} // namespace wayfold
