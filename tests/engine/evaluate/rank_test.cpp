#include "engine/evaluate/conformal.h"
#include "engine/evaluate/metrics.h"
#include "engine/evaluate/rank_tests.h"
#include "tests/support/regression_support.h"
#include "tests/support/support.h"

namespace wayfold::test {
namespace {

/// Every block ranks the models in the same order.
Matrix unanimous(int blocks, int models) {
    return toVector(evenSteps(1, models, models)).transpose().replicate(blocks, 1);
}

TEST(RankTests, AgreeWithScipy) {
    const Table all = readCsv(fixture("rank_losses.csv"));
    const Table peers = readCsv(fixture("rank_peers.csv"));
    ASSERT_EQ(peers.rowCount(), 30);
    for (int row = 0; row < peers.rowCount(); ++row) {
        const auto expected = [&](const char* column) { return peers.numbers(column)[row]; };
        const Numbers cases = all.numbers("case");
        const Matrix losses =
            matrixOf(all.select(rowsWhere(all.rowCount(), [&](int i) { return cases[i] == expected("case"); })),
                     {"a", "b", "c", "d", "e"});
        const RankComparison ranks(losses, PairTest::Nemenyi, 0.05);
        const auto place = [&](const char* model) {
            return std::find(ranks.order.begin(), ranks.order.end(), expected(model)) - ranks.order.begin();
        };
        EXPECT_NEAR(ranks.chiSquared, expected("chi_squared"), 1e-7);
        EXPECT_NEAR(ranks.chiSquaredP / expected("chi_squared_p"), 1, 1e-8);
        EXPECT_NEAR(ranks.imanDavenportP / expected("f_p"), 1, 1e-8);
        EXPECT_NEAR(ranks.criticalDifference, expected("cd"), 1e-8);
        EXPECT_NEAR(ranks.pValues(place("a"), place("b")), expected("nemenyi_p"), 1e-8);
        const Vector differences =
            losses.col(static_cast<Index>(expected("a"))) - losses.col(static_cast<Index>(expected("b")));
        EXPECT_NEAR(wilcoxonP(toNumbers(differences)) / expected("wilcoxon_p"), 1, 1e-8);
    }
}

TEST(RankTests, HolmStepsDown) {
    EXPECT_THAT(holmAdjusted({0.04, 0.01, 0.03, 0.6}), Pointwise(DoubleNear(1e-15), {0.09, 0.04, 0.09, 0.6}));
}

TEST(Cliques, AreAbsentWhenAllDiffer) {
    for (const PairTest test : {PairTest::Nemenyi, PairTest::WilcoxonHolm}) {
        const RankComparison ranks(unanimous(60, 4), test, 0.05);
        EXPECT_THAT(ranks.cliques, IsEmpty());
        EXPECT_FALSE(ranks.tooFewBlocks);
    }
}

TEST(Cliques, SpanAllWhenNoneDifferOrBlocksAreFew) {
    for (const PairTest test : {PairTest::Nemenyi, PairTest::WilcoxonHolm}) {
        const RankComparison tied(Matrix::Ones(30, 4), test, 0.05);
        EXPECT_THAT(tied.meanRanks, ElementsAre(2.5, 2.5, 2.5, 2.5));
        EXPECT_THAT(tied.cliques, ElementsAre(Clique(0, 3)));
        const RankComparison few(unanimous(2, 4), test, 0.05);
        EXPECT_TRUE(few.tooFewBlocks);
        EXPECT_THAT(few.cliques, ElementsAre(Clique(0, 3)));
    }
}

TEST(Cliques, JoinTiesAndOverlapWithoutNesting) {
    Matrix losses = unanimous(60, 4);
    losses.col(2) = losses.col(1);
    EXPECT_THAT(RankComparison(losses, PairTest::WilcoxonHolm, 0.05).cliques, ElementsAre(Clique(1, 2)));
    EXPECT_THAT(RankComparison(unanimous(8, 5), PairTest::Nemenyi, 0.05).cliques,
                ElementsAre(Clique(0, 2), Clique(1, 3), Clique(2, 4)));
    Eigen::ArrayXX<bool> differs = Eigen::ArrayXX<bool>::Constant(3, 3, false);
    differs(0, 1) = differs(1, 0) = true; // Wilcoxon can part neighbours and not those further apart.
    EXPECT_THAT(cliquesOf(differs), ElementsAre(Clique(1, 2)));
}

TEST(Conformal, TakesTheFiniteSampleRank) {
    EXPECT_EQ(conformalHalfWidth(evenSteps(20, 1, 20), 0.9), 19);
    EXPECT_EQ(conformalHalfWidth(evenSteps(1, 9, 9), 0.9), 9);
    EXPECT_TRUE(std::isnan(conformalHalfWidth(evenSteps(1, 8, 8), 0.9)));
}

TEST(Metrics, RegressionScoresFollowTheirFormulas) {
    const Scores scores =
        score({.target = toVector({0, 2, 4, 10})}, toVector({0.4, 3, 4, 6}), allRows(4), Vector::Ones(4));
    for (const auto& [metric, value] : {std::pair{"mae", 5.4 / 4},
                                        {"mse", 17.16 / 4},
                                        {"rmse", std::sqrt(17.16 / 4)},
                                        {"r2", 1 - 17.16 / 56},
                                        {"rrse", std::sqrt(17.16 / 56)},
                                        {"mape", 0.9 / 3},
                                        {"wape", 5.4 / 16},
                                        {"exact_minute", 0.5},
                                        {"within_minute", 0.75},
                                        {"coverage", 0.75}})
        EXPECT_NEAR(valueOf(scores, metric), value, 1e-12) << metric;
}

} // namespace
} // namespace wayfold::test
