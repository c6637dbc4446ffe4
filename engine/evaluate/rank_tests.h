#pragma once

#include "engine/core/matrix.h"

#include <cstdint>

namespace wayfold {

/// From 1 for the smallest; ties share the mean of their places.
Numbers midRanks(const Numbers& values);

/// The two-sided signed-rank test. Zero differences are dropped. It is exact up to 50 differences without ties or
/// zeros, and otherwise normal with the correction for ties.
double wilcoxonP(const Numbers& differences);
/// Holm's step-down adjustment.
Numbers holmAdjusted(const Numbers& pValues);
/// P(range of `groups` standard normal values > q).
double normalRangeTail(double q, int groups);

/// [first, last] among models in order of rank.
using Clique = std::pair<int, int>;
/// The longest runs of two or more neighbours in which no pair differs. `differs` is in order of rank.
std::vector<Clique> cliquesOf(const Eigen::ArrayXX<bool>& differs);

enum class PairTest : std::uint8_t { Nemenyi, WilcoxonHolm };

/// Compares models over blocks as Demšar (2006) describes.
struct RankComparison {
    /// `losses` is blocks × models, at least 2 × 2; lower is better.
    RankComparison(const Matrix& losses, PairTest test, double alpha);

    /// The models from the best mean rank to the worst. All else is in this order.
    Rows order;
    Numbers meanRanks;
    /// Friedman's χ² with the correction for ties, and Iman and Davenport's F from it.
    double chiSquared = 0;
    double chiSquaredP = 1;
    double imanDavenportF = 0;
    double imanDavenportP = 1;
    /// Nemenyi's q √(k (k + 1) / 6N).
    double criticalDifference = 0;
    /// Adjusted for the number of pairs.
    Matrix pValues;
    /// No pair differs unless the Iman–Davenport test finds that some do.
    Eigen::ArrayXX<bool> differs;
    std::vector<Clique> cliques;
    /// Not even a model that won every block could be shown to differ.
    bool tooFewBlocks = false;
};

/// The chance that a chi-squared variable exceeds `statistic`.
double chiSquaredTail(double statistic, int degreesOfFreedom);
/// The same for Fisher's F. With 1 degree above, it is the two-sided test of t = √F.
double fisherTail(double statistic, double degreesAbove, double degreesBelow);

} // namespace wayfold
