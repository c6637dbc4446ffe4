#include "engine/core/random.h"
#include "engine/learn/choice/deliberation.h"
#include "engine/learn/lanes/arrays.h"
#include "engine/learn/lanes/products.h"
#include "engine/learn/linear_algebra.h"
#include "engine/released/choice.h"
#include "tests/support/support.h"

#include <numbers>

namespace wayfold::test {
namespace {

template <class Scalar>
void checkProducts(double tolerance) {
    using Dense = Eigen::MatrixX<Scalar>;
    Random random(2);
    const auto any = [&](Index rows, Index columns) -> Dense {
        return Dense::NullaryExpr(rows, columns, [&] { return static_cast<Scalar>(random.uniform(-1, 1)); });
    };
    // Around the widths of a vector, a tile and a strip.
    for (const auto [rows, depth, columns] : {std::array{1, 1, 1},
                                              {3, 0, 2},
                                              {0, 2, 2},
                                              {7, 5, 13},
                                              {16, 3, 6},
                                              {17, 129, 8},
                                              {32, 4, 15},
                                              {49, 9, 49},
                                              {150, 2, 14}}) {
        SCOPED_TRACE(testing::Message() << rows << " × " << depth << " × " << columns);
        const Dense left = any(rows, depth);
        const Dense right = any(depth, columns);
        const Dense expected = left.lazyProduct(right);
        Dense result = Dense::Constant(rows, columns, static_cast<Scalar>(missing));
        multiplyInto(result, left, right);
        EXPECT_LE((result - expected).norm(), tolerance);

        // From transposes, into the middle of a larger matrix.
        const Dense turnedLeft = left.transpose();
        const Dense turnedRight = right.transpose();
        Dense whole = any(rows + 2, columns + 2);
        Dense wanted = whole;
        wanted.block(1, 1, rows, columns) -= expected;
        multiplyInto(whole.block(1, 1, rows, columns), turnedLeft.transpose(), turnedRight.transpose(),
                     ProductMode::Subtract);
        EXPECT_LE((whole - wanted).norm(), tolerance);

        Dense lower = any(rows, columns);
        wanted = lower + Dense(expected.template triangularView<Eigen::Lower>());
        multiplyInto(lower, left, right, ProductMode::Add, true);
        EXPECT_LE((lower - wanted).norm(), tolerance);
    }
}

TEST(Lanes, ProductsOfAnyShapeAgreeWithPlainSums) {
    checkProducts<double>(1e-12);
    checkProducts<float>(1e-4);
}

TEST(Lanes, AnEntryOfAProductDoesNotDependOnItsPlace) {
    Random random(4);
    const Matrix left = Matrix::NullaryExpr(37, 140, [&] { return random.normal(); });
    const Matrix right = Matrix::NullaryExpr(140, 7, [&] { return random.normal(); });
    EXPECT_EQ(product(left.row(20), right.col(3))(0, 0), product(left, right)(20, 3));
}

TEST(Lanes, CholeskySolvesAcrossItsBlocksAndRefusesASingularMatrix) {
    Random random(6);
    const Matrix root = Matrix::NullaryExpr(53, 60, [&] { return random.normal(); });
    const Matrix square = root.lazyProduct(root.transpose());
    EXPECT_LT((Cholesky(square.triangularView<Eigen::Lower>()).solve(square) - Matrix::Identity(53, 53)).norm(), 1e-10);
    EXPECT_THROW(Cholesky(Matrix::Ones(20, 20)), InputError);
}

TEST(Lanes, ExponentialsAgreeWithTheLibrarysAndKeepMissingValues) {
    const Numbers exponents = evenSteps(-689, 689, 4001);
    Numbers powers = exponents;
    exponentiate(powers, 0, -700);
    for (std::size_t i = 0; i < powers.size(); ++i)
        EXPECT_NEAR(powers[i] / std::exp(exponents[i]), 1, 1e-15) << exponents[i];
    Numbers odd = {missing, 1000, -infinity, 3};
    exponentiate(odd, 3, -2);
    EXPECT_THAT(odd, ElementsAre(testing::IsNan(), infinity, testing::DoubleEq(std::exp(-2)), 1));

    const Eigen::ArrayXf singles = Eigen::ArrayXf::LinSpaced(1001, -80, 80);
    Eigen::ArrayXf own = singles;
    const float sum = exponentiate(spanOf(own), 0.0F, -87.0F);
    EXPECT_LT((own.cast<double>() / singles.cast<double>().exp() - 1).abs().maxCoeff(), 3e-7);
    EXPECT_NEAR(sum / own.sum(), 1, 1e-6);
}

TEST(Lanes, TheHyperbolicTangentAgreesWithTheLibrarys) {
    const Eigen::ArrayXf arguments = Eigen::ArrayXf::LinSpaced(3001, -3, 3).cube();
    Eigen::ArrayXf values = arguments;
    squash(spanOf(values), 0);
    for (Index i = 0; i < values.size(); ++i) {
        const double expected = std::tanh(static_cast<double>(arguments[i]));
        EXPECT_NEAR(values[i], expected, 5e-7 * std::abs(expected)) << arguments[i];
    }
}

TEST(Lanes, NormalProbabilitiesAndQuantilesHoldFarIntoTheTail) {
    const Numbers limits = evenSteps(-30, 2, 643);
    Numbers shares;
    for (const double limit : limits) {
        shares.push_back(std::erfc(-limit / std::numbers::sqrt2) / 2);
        EXPECT_NEAR(normalProbability(SmallVector::Constant(1, limit), SmallMatrix::Ones(1, 1)) / shares.back(), 1,
                    1e-12)
            << limit;
    }
    toNormalQuantiles(shares);
    EXPECT_THAT(shares, testing::Pointwise(testing::DoubleNear(1e-13), limits));
}

TEST(Lanes, TwoNormalsFollowSheppardsFormulaAtAnyCorrelation) {
    for (const double correlation : {-0.9999, -0.97, -0.83, -0.3, 0.0, 0.5, 0.83, 0.97, 0.9999}) {
        SmallMatrix covariance(2, 2);
        covariance << 4, 6 * correlation, 6 * correlation, 9;
        EXPECT_NEAR(normalProbability(SmallVector::Zero(2), covariance),
                    0.25 + std::asin(correlation) / (2 * std::numbers::pi), 1e-12);
    }
}

TEST(Lanes, OneChoicesProbabilitiesSumToOneAndItsSlopesBelongToTheirAlternatives) {
    Random random(3);
    const DftChoice choice{.attributes = Matrix::NullaryExpr(5, 2, [&] { return random.uniform(-1, 1); }),
                           .weights = Vector{{0.3, 0.7}},
                           .initial = SmallVector::LinSpaced(5, -1, 1),
                           .steps = 4,
                           .sensitivity = 0.5,
                           .memory = 0.1};
    const SmallVector all = Deliberation(choice).probabilities();
    EXPECT_NEAR(all.sum(), 1, 1e-8);
    DftChoice slopes;
    EXPECT_NEAR(Deliberation(choice).logProbability(3, slopes), std::log(all[3]), 1e-8);
    for (int j = 0; j < 5; ++j) {
        constexpr double step = 1e-6;
        DftChoice moved = choice;
        moved.attributes(j, 1) += step;
        moved.initial[j] += step;
        EXPECT_NEAR(std::log(Deliberation(moved).probabilities()[3] / all[3]) / step,
                    slopes.attributes(j, 1) + slopes.initial[j], 1e-4);
    }
}

} // namespace
} // namespace wayfold::test
