// Tests of functions that take lanes, and so are themselves compiled for each instruction set.
#include "engine/core/random.h"
#include "tests/support/support.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "tests/engine/learn/inner_test_lanes.cpp"
#include "engine/learn/lanes/each_target.h"

#include "engine/learn/choice/lane_matrices.h"

HWY_BEFORE_NAMESPACE();
namespace wayfold::HWY_NAMESPACE {
namespace {

void checkRotations() {
    Random random(5);
    for (int size = 1; size <= mostDftAlternatives; ++size) {
        Matrix any(size, size);
        for (double& value : any.reshaped())
            value = random.uniform(-1, 1);
        const Matrix identity = Matrix::Identity(size, size);
        const std::array<Matrix, 4> kinds = {any + any.transpose(), identity, Matrix::Ones(size, size),
                                             identity + 1e-9 * any * any.transpose()};
        for (int first = 0; first < 4; first += laneCount) {
            LaneMatrix symmetric;
            for (int i = 0; i < size; ++i)
                for (int j = 0; j < size; ++j)
                    symmetric[i][j] = lanesOf([&](int lane) { return kinds[(first + lane) % 4](i, j); });
            LaneMatrix vectors;
            LaneVector values;
            diagonalise(symmetric, size, vectors, values);
            for (int lane = 0; lane < laneCount; ++lane) {
                Matrix q(size, size);
                Vector lambda(size);
                for (int i = 0; i < size; ++i) {
                    lambda[i] = values[i][lane];
                    for (int j = 0; j < size; ++j)
                        q(i, j) = vectors[i][j][lane];
                }
                EXPECT_LT((q.transpose() * q - identity).norm(), 1e-13) << size;
                EXPECT_LT((q.transpose() * lambda.asDiagonal() * q - kinds[(first + lane) % 4]).norm(), 1e-13) << size;
            }
        }
    }
}

void checkPowersOfTwo() {
    for (const double x : evenSteps(-995, 995, 4001)) {
        Abreast<2> powers = {Lanes(0), Lanes(x)};
        raiseTwoTo(powers);
        EXPECT_NEAR(powers[1][0] / std::exp2(x), 1, 2e-14) << x;
    }
}

std::int64_t targetInUse() {
    return HWY_TARGET;
}

} // namespace
} // namespace wayfold::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace wayfold {

HWY_EXPORT(checkRotations);
HWY_EXPORT(checkPowersOfTwo);
HWY_EXPORT(targetInUse);

TEST(Lanes, RotationsRebuildEachLanesMatrixAlsoWithEqualEigenvalues) {
    HWY_DYNAMIC_DISPATCH(checkRotations)();
}

TEST(Lanes, PowersOfTwoAgreeWithTheLibrarys) {
    HWY_DYNAMIC_DISPATCH(checkPowersOfTwo)();
}

TEST(Lanes, TheWidestInstructionsOnOfferAreUsed) {
    const std::int64_t used = HWY_DYNAMIC_DISPATCH(targetInUse)();
    std::cout << "The kernels use " << hwy::TargetName(used) << ".\n";
    const std::int64_t offered = hwy::SupportedTargets() & HWY_TARGETS;
    EXPECT_EQ(used, offered & -offered); // The lowest bit is the widest set.
}

} // namespace wayfold
#endif
