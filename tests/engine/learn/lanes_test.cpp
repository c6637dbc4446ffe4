#include "engine/core/random.h"
#include "engine/learn/choice/deliberation.h"
#include "engine/learn/choice/lane_matrices.h"
#include "engine/released/choice.h"
#include "tests/support/support.h"

#include <numbers>

namespace wayfold::test {
namespace {

Matrix laneOf(const LaneMatrix& packed, int size, int lane) {
    return Matrix::NullaryExpr(size, size, [&](Index i, Index j) { return packed[i][j][lane]; });
}

TEST(Lanes, RotationsRebuildEachLanesMatrixAlsoWithEqualEigenvalues) {
    Random random(5);
    for (int size = 1; size <= mostDftAlternatives; ++size) {
        const Matrix any = Matrix::NullaryExpr(size, size, [&] { return random.uniform(-1, 1); });
        const Matrix identity = Matrix::Identity(size, size);
        const std::array<Matrix, 4> kinds = {any + any.transpose(), identity, Matrix::Ones(size, size),
                                             identity + 1e-9 * any * any.transpose()};
        for (int first = 0; first < 4; first += laneCount) {
            LaneMatrix symmetric;
            for (int i = 0; i < size; ++i)
                for (int j = 0; j < size; ++j)
                    symmetric[i][j] = lanesOf([&](int lane) { return kinds[first + lane](i, j); });
            LaneMatrix vectors;
            LaneVector values;
            diagonalise(symmetric, size, vectors, values);
            for (int lane = 0; lane < laneCount; ++lane) {
                const Matrix q = laneOf(vectors, size, lane);
                const Vector lambda = Vector::NullaryExpr(size, [&](Index i) { return values[i][lane]; });
                EXPECT_LT((q.transpose() * q - identity).norm(), 1e-13) << size;
                EXPECT_LT((q.transpose() * lambda.asDiagonal() * q - kinds[first + lane]).norm(), 1e-13) << size;
            }
        }
    }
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
