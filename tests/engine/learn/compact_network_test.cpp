#include "engine/learn/series/compact_network.h"
#include "tests/support/support.h"

namespace wayfold::test {
namespace {

struct NetworkCase {
    const char* name;
    SeriesShape shape;
};

/// The links run one way and differ in weight, so that Â is not its own transpose.
SeriesShape withRing(SeriesShape shape) {
    for (int zone = 0; zone < shape.zones; ++zone) {
        for (const int reach : {0, 1, 3}) {
            shape.from.push_back(zone);
            shape.to.push_back((zone + reach) % shape.zones);
            shape.weights.push_back(0.2F + 0.1F * static_cast<float>(reach + zone % 3));
        }
    }
    return shape;
}

class FusedNetwork : public testing::TestWithParam<NetworkCase> {
protected:
    static constexpr int samples = 7;

    FloatMatrix noise(Index rows, Index columns) {
        return FloatMatrix::NullaryExpr(rows, columns, [this] { return static_cast<float>(random.uniform(-2, 2)); });
    }

    const SeriesShape& shape = GetParam().shape;
    const std::unique_ptr<TorchNetwork> reference = torchBackend().make(shape);
    CompactNetwork network{shape};
    Random random{3};
};

INSTANTIATE_TEST_SUITE_P(Shapes, FusedNetwork,
                         testing::Values(NetworkCase{"Usual", withRing({13, 6, 4, 12, {32}, {16, 10}})},
                                         NetworkCase{"OddSizes", withRing({5, 3, 4, 14, {19, 7}, {3, 21, 15}})},
                                         NetworkCase{"NoGraph", {11, 4, 4, 12, {8, 40}}},
                                         NetworkCase{"OneZoneOneStep", {1, 1, 4, 12, {5}}},
                                         NetworkCase{"NoRecurrence", withRing({4, 2, 4, 12, {}, {6}})}),
                         [](const auto& each) { return each.param.name; });

TEST_P(FusedNetwork, StartsWhereLibTorchDoes) {
    Random same = random;
    const FloatVector state = network.drawState(random);
    EXPECT_THAT(reference->initialState([&] { return static_cast<float>(same.uniform(-1, 1)); }),
                testing::ElementsAreArray(state.data(), state.size()));
}

TEST_P(FusedNetwork, HasTheOutputsAndTheGradientOfLibTorch) {
    FloatVector state = 2 * network.drawState(random);
    const FloatMatrix x = noise(reference->inputs(), samples);
    const FloatMatrix slopes = noise(samples, shape.zones);
    FloatMatrix expectedOutputs;
    FloatVector expectedGradient(state.size());
    const auto swapForSlopes = [&](float* values) {
        Eigen::Map<FloatMatrix> bySample(values, shape.zones, samples);
        expectedOutputs = bySample.transpose();
        bySample = slopes.transpose();
    };
    reference->differentiate(state.data(), x.data(), samples, swapForSlopes, expectedGradient.data());

    network.loadState(state);
    for (const auto& [first, count] : {std::pair{0, 5}, {5, 2}}) { // The gradient adds up over groups.
        const FloatMatrix outputs = network.forward(x.middleCols(first, count));
        EXPECT_LT((outputs - expectedOutputs.middleRows(first, count)).cwiseAbs().maxCoeff(), 2e-5);
        network.backward(slopes.middleRows(first, count));
    }
    FloatVector gradient(state.size());
    network.storeGradient(gradient);
    EXPECT_LT((gradient - expectedGradient).cwiseAbs().maxCoeff(), 1e-5 * expectedGradient.cwiseAbs().maxCoeff());
}

} // namespace
} // namespace wayfold::test
