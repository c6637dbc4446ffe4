// Read once for each instruction set.
#if defined(WAYFOLD_ORTHANT) == defined(HWY_TARGET_TOGGLE)
#ifdef WAYFOLD_ORTHANT
#undef WAYFOLD_ORTHANT
#else
#define WAYFOLD_ORTHANT
#endif

#include "engine/learn/choice/lane_matrices.h"

#include <cmath>
#include <utility>

HWY_BEFORE_NAMESPACE();
namespace wayfold::HWY_NAMESPACE {

/// In each lane, a normal vector with the mean 0 below its limits.
struct Orthant {
    int size = 0;
    LaneVector limits;
    LaneMatrix covariance;
};

struct QuadratureNode {
    double place;
    double weight;
};

using Quadrature = std::vector<QuadratureNode>;

/// Gauss–Legendre on [0, 1], by Newton's method on the polynomial's recurrence.
inline Quadrature legendreRule(int count) {
    Quadrature nodes;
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
        nodes.push_back({(1 + x) / 2, 1 / ((1 - x * x) * slope * slope)});
    }
    return nodes;
}

inline Lanes densityOnLimit(const Orthant& whole, int i) {
    const Lanes precision = 1 / whole.covariance[i][i];
    return decayOf(-whole.limits[i] * whole.limits[i] * precision / 2) *
           squareRootOf(precision * (std::numbers::inv_pi / 2));
}

/// The others, once variable `fixed` sits on its limit.
inline Orthant givenOnLimit(const Orthant& whole, int fixed) {
    const LaneVector& links = whole.covariance[fixed];
    const Lanes precision = 1 / links[fixed];
    Orthant rest;
    rest.size = whole.size - 1;
    for (int a = 0; a < rest.size; ++a) {
        const int i = a + (a >= fixed);
        const Lanes share = links[i] * precision;
        rest.limits[a] = whole.limits[i] - share * whole.limits[fixed];
        for (int b = 0; b < rest.size; ++b)
            rest.covariance[a][b] = whole.covariance[i][b + (b >= fixed)] - share * links[b + (b >= fixed)];
    }
    return rest;
}

inline Orthant fromVariable(const Orthant& whole, int first) {
    Orthant rest;
    rest.size = whole.size - first;
    for (int a = 0; a < rest.size; ++a) {
        rest.limits[a] = whole.limits[first + a];
        for (int b = 0; b < rest.size; ++b)
            rest.covariance[a][b] = whole.covariance[first + a][first + b];
    }
    return rest;
}

/// With `share` of the covariances between the first variable and the others.
inline Orthant withLinksScaled(const Orthant& whole, Lanes share) {
    Orthant scaled = fromVariable(whole, 0);
    for (int j = 1; j < whole.size; ++j)
        scaled.covariance[0][j] = scaled.covariance[j][0] = share * whole.covariance[0][j];
    return scaled;
}

inline Lanes determinantOf(const Orthant& whole) {
    return whole.size == 0 ? Lanes(1) : whole.covariance[0][0] * determinantOf(givenOnLimit(whole, 0));
}

/// The nearer the correlations are to singular, the sharper the integrand.
inline const Quadrature& ruleFor(const Orthant& whole) {
    static const std::array rules = {legendreRule(8), legendreRule(12), legendreRule(24), legendreRule(64)};
    constexpr std::array leastDeterminants = {0.3, 0.05, 0.005};
    Lanes determinant = determinantOf(whole);
    for (int i = 0; i < whole.size; ++i)
        determinant /= whole.covariance[i][i];
    std::size_t level = 0;
    for (const double least : leastDeterminants)
        level += inAnyLane(determinant <= least) ? 1 : 0;
    return rules[level];
}

/// Of three variables, the one that is not 0 or j: its standardised limit when those two sit on theirs, and the links
/// of variable 0 have `share` of their size. Its regression on them is multiplied through by their determinant.
HWY_INLINE Lanes limitOfThird(const Orthant& whole, int j, Lanes share) {
    const LaneMatrix& covariance = whole.covariance;
    const int third = 3 - j;
    const Lanes link = share * covariance[0][j];
    const Lanes linkOfThird = share * covariance[0][third];
    const Lanes determinant = covariance[0][0] * covariance[j][j] - link * link;
    const Lanes onFirst = linkOfThird * covariance[j][j] - link * covariance[j][third];
    const Lanes onOther = covariance[j][third] * covariance[0][0] - link * linkOfThird;
    const Lanes variance =
        determinant * covariance[third][third] - onFirst * linkOfThird - onOther * covariance[j][third];
    const Lanes limit = determinant * whole.limits[third] - onFirst * whole.limits[0] - onOther * whole.limits[j];
    return limit / squareRootOf(determinant * variance);
}

inline Lanes probabilityBy(const Orthant& whole, const Quadrature& rule);

/// Every rule has a multiple of this.
inline constexpr int nodesAtOnce = 4;

/// Of the variables other than 0 and j, when those sit on their limits and the links of 0 have each of the `shares`.
HWY_INLINE Abreast<nodesAtOnce> probabilitiesOfOthers(const Orthant& whole, int j, const Abreast<nodesAtOnce>& shares,
                                                      const Quadrature& rule) {
    Abreast<nodesAtOnce> others;
    if (whole.size == 3) {
        WAYFOLD_UNROLL
        for (int i = 0; i < nodesAtOnce; ++i)
            others[i] = limitOfThird(whole, j, shares[i]);
        toNormalShares(others);
        return others;
    }
    for (int i = 0; i < nodesAtOnce; ++i)
        others[i] = whole.size == 2
                        ? 1
                        : probabilityBy(givenOnLimit(givenOnLimit(withLinksScaled(whole, shares[i]), j), 0), rule);
    return others;
}

/// ∫ ∂P/∂ρ, as the correlation ρ of the variables 0 and j grows to its value. With ρ = 2t / (1 + t²) the integrand
/// stays bounded.
inline Lanes gainFromLink(const Orthant& whole, int j, Lanes perSpread, const Quadrature& rule) {
    const Lanes perOther = 1 / squareRootOf(whole.covariance[j][j]);
    const Lanes h = whole.limits[0] * perSpread;
    const Lanes k = whole.limits[j] * perOther;
    const Lanes correlation = whole.covariance[0][j] * perSpread * perOther;
    const Lanes endPerCorrelation = 1 / (1 + squareRootOf(1 - correlation * correlation));
    const Lanes end = correlation * endPerCorrelation;
    const Lanes cross = 2 * h * k;
    const Lanes squares = (h * h + k * k) / 2;
    Lanes sum{};
    for (std::size_t first = 0; first < rule.size(); first += nodesAtOnce) {
        Abreast<nodesAtOnce> weights;
        Abreast<nodesAtOnce> densities;
        Abreast<nodesAtOnce> shares;
        WAYFOLD_UNROLL
        for (int i = 0; i < nodesAtOnce; ++i) {
            const auto [place, weight] = rule[first + i];
            const Lanes t = place * end;
            const Lanes above = 1 + t * t;
            const Lanes belowSquared = (1 - t * t) * (1 - t * t);
            const Lanes perBoth = 1 / (above * belowSquared);
            const Lanes perAbove = belowSquared * perBoth;
            weights[i] = weight * perAbove;
            densities[i] = (t * cross - squares * above) * above * above * perBoth;
            shares[i] = 2 * place * endPerCorrelation * perAbove;
        }
        decay(densities);
        const Abreast<nodesAtOnce> others = probabilitiesOfOthers(whole, j, shares, rule);
        WAYFOLD_UNROLL
        for (int i = 0; i < nodesAtOnce; ++i)
            sum += weights[i] * densities[i] * others[i];
    }
    return end * sum * std::numbers::inv_pi;
}

/// Starts with the first variable independent of the others, and adds what its links bring.
inline Lanes probabilityBy(const Orthant& whole, const Quadrature& rule) {
    if (whole.size == 0)
        return Lanes(1);
    const Lanes perSpread = 1 / squareRootOf(whole.covariance[0][0]);
    Lanes probability = standardNormalBelow(whole.limits[0] * perSpread) * probabilityBy(fromVariable(whole, 1), rule);
    for (int j = 1; j < whole.size; ++j)
        probability += gainFromLink(whole, j, perSpread, rule);
    return probability;
}

/// By Plackett's identity and Gauss–Legendre quadrature. The hardest lane sets the number of nodes for all.
inline Lanes probabilityOf(const Orthant& whole) {
    return probabilityBy(whole, ruleFor(whole));
}

/// The same with its slopes. Those by the covariance are symmetric, and count each entry by itself.
inline Lanes probabilityOf(const Orthant& whole, Orthant& slopes) {
    const Quadrature& rule = ruleFor(whole);
    slopes.size = whole.size;
    // ∂P/∂Σ_ij = ½ ∂²P/∂h_i∂h_j, by the heat equation.
    for (int i = 0; i < whole.size; ++i) {
        const Orthant rest = givenOnLimit(whole, i);
        const Lanes density = densityOnLimit(whole, i);
        slopes.limits[i] = density * probabilityBy(rest, rule);
        slopes.covariance[i][i] = Lanes{};
        for (int j = 0; j < i; ++j)
            slopes.covariance[i][j] = slopes.covariance[j][i] =
                density * densityOnLimit(rest, j) * probabilityBy(givenOnLimit(rest, j), rule) / 2;
    }
    // Scaling a variable and its limit alike changes nothing, which gives the diagonal.
    for (int i = 0; i < whole.size; ++i) {
        const Lanes byLinks = dotOf(whole.covariance[i], slopes.covariance[i], whole.size);
        slopes.covariance[i][i] = -(whole.limits[i] * slopes.limits[i] / 2 + byLinks) / whole.covariance[i][i];
    }
    return probabilityBy(whole, rule);
}

} // namespace wayfold::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
