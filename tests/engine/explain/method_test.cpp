#include "engine/core/random.h"
#include "engine/explain/local_effects.h"
#include "engine/explain/shapley.h"
#include "engine/explain/weak_spots.h"
#include "engine/kinds/zones/views/week_pattern.h"
#include "engine/learn/cluster/k_means.h"
#include "tests/support/support.h"

namespace wayfold::test {
namespace {

TEST(Shapley, SplitsAnInteractionEvenlyAndGivesAnUnusedInputNothing) {
    const ShapleyValues values = sampledShapley(4, 5, 1, [](const std::vector<Mixture>& mixtures) {
        Vector predictions(mixtures.size());
        for (Index i = 0; i < predictions.size(); ++i) {
            const std::vector<bool>& own = mixtures[i].isOwn;
            predictions[i] = mixtures[i].reference + (own[0] ? 3 : 0) + (own[1] && own[2] ? 8 : 0);
        }
        return predictions;
    });
    EXPECT_NEAR(values.start, 2, 1e-12);
    EXPECT_THAT(values.amounts, Pointwise(DoubleNear(1e-12), Numbers{3, 4, 4, 0}));
}

TEST(LocalEffects, FollowOneInputWithoutItsCorrelatedTwinOrAModelsWildGuessesOffTheData) {
    Random random(1);
    Numbers x;
    Numbers twin;
    for (int row = 0; row < 2000; ++row) {
        x.push_back(random.uniform());
        twin.push_back(x.back() + random.uniform(-0.05, 0.05));
    }
    const auto predictAt = [&](const Numbers& values) {
        Matrix predictions(x.size(), 1);
        for (Index row = 0; row < predictions.rows(); ++row) {
            const double own = std::isnan(values[row]) ? x[row] : values[row];
            predictions(row, 0) = own * own + 5 * twin[row] + (std::abs(own - twin[row]) > 0.3 ? 100 : 0);
        }
        return predictions;
    };
    const EffectCurve curve = effectOf({"x", x, {}, predictAt}, 1);
    ASSERT_EQ(curve.x.size(), 11);
    for (Index i = 0; i < curve.effects.rows(); ++i)
        EXPECT_NEAR(curve.effects(i, 0), curve.x[i] * curve.x[i] - 1.0 / 3, 0.02);
}

TEST(WeakSpots, FindAPlantedCornerAndConfirmNoiseAboutOnceInTwenty) {
    Random random(2);
    const auto draw = [&] { return Matrix(Matrix::NullaryExpr(3000, 3, [&] { return random.uniform(); })); };
    const auto noise = [&] { return Vector(Vector::NullaryExpr(3000, [&] { return random.exponential(1); })); };
    const Matrix values = draw();
    Vector losses = noise();
    losses = (values.col(0).array() > 0.75 && values.col(2).array() < 0.25).select(5 * losses, losses);
    const WeakSpot spot = findWeakSpots(values, std::vector<bool>(3), losses, 1, Progress()).front();
    ASSERT_EQ(spot.tests.size(), 2);
    for (const RowTest& test : spot.tests) {
        EXPECT_EQ(test.column, test.relation == RowTest::Relation::AtLeast ? 0 : 2);
        EXPECT_NEAR(test.value, test.column == 0 ? 0.75 : 0.25, 0.03);
    }

    // The rows of a unit share a shock, which a test of single rows would take for evidence.
    int confirmed = 0;
    for (int trial = 0; trial < 200; ++trial) {
        Vector shocked = noise();
        std::vector<int> units(3000);
        std::vector<bool> isInside(3000);
        for (int unit = 0; unit < 60; ++unit) {
            shocked.segment(Index{50} * unit, 50).array() += random.normal();
            std::fill_n(units.begin() + Index{50} * unit, 50, unit);
            std::fill_n(isInside.begin() + Index{50} * unit, 50, unit < 12);
        }
        confirmed += chanceOfNoExcess(shocked, isInside, units) < 0.05 ? 1 : 0;
    }
    EXPECT_THAT(confirmed, AllOf(testing::Ge(2), testing::Le(18)));
}

TEST(ClusterStability, IsHighForSeparateGroupsAndLowForSlicesOfOneCloud) {
    Random random(3);
    Matrix rows = Matrix::NullaryExpr(90, 8, [&] { return random.normal(); });
    EXPECT_LT(mean(stabilities(rows, kMeans(rows, 3, 1), 1)), 0.6);
    rows.col(0).head(30).array() += 12;
    rows.col(1).tail(30).array() += 12;
    EXPECT_THAT(stabilities(rows, kMeans(rows, 3, 1), 1), testing::Each(testing::Gt(0.95)));
}

TEST(WeekPatterns, AreNamedByTheirDaysAndHours) {
    const auto nameOf = [](const Rows& days, const Rows& hours) {
        Matrix cells = Matrix::Constant(7, 24, 0.1);
        cells(days, hours).setConstant(0.7);
        cells(3, 13) = missing;
        return WeekPattern::of(cells).longName();
    };
    EXPECT_EQ(nameOf({5, 6}, {22, 23, 0, 1}), "Weekend nights 22–2 h");
    EXPECT_EQ(nameOf(allRows(5), {7, 8}), "Weekday mornings 7–9 h");
    EXPECT_EQ(nameOf({3}, {18, 19, 20}), "Thursday evenings 18–21 h");
    EXPECT_EQ(nameOf({6}, allRows(24)), "Sunday all day");
    EXPECT_EQ(nameOf({}, {}), "No clear pattern");
}

} // namespace
} // namespace wayfold::test
