#include "engine/combine/combiner.h"
#include "tests/support/support.h"

namespace wayfold::test {
namespace {

/// Every row chose the first alternative. Member 0 knows that below the middle distance, and member 1 above it.
EnsembleInput expertsOver(double low, double high) {
    constexpr int rows = 2000;
    EnsembleInput input{.set = {{.features = Matrix(rows, 0),
                                 .target = Vector::Zero(rows),
                                 .weights = Vector::Ones(rows),
                                 .contextNames = {"km"},
                                 .context = Matrix(rows, 1),
                                 .choice = {{"a", "b"}}},
                                1600},
                        .predictions = {Matrix(rows, 2), Matrix(rows, 2)}};
    for (int row = 0; row < rows; ++row) {
        const double share = (row * 37 % 100) / 99.0;
        input.set.data.context(row, 0) = std::lerp(low, high, share);
        input.predictions[share < 0.5 ? 0 : 1].row(row) << 0.9, 0.1;
        input.predictions[share < 0.5 ? 1 : 0].row(row) << 0.2, 0.8;
    }
    return input;
}

TEST(DistanceGate, FindsWhichMemberKnowsWhichDistances) {
    const EnsembleMethod& method = findEnsembleMethod(Task::Choice, "distance_gate");
    for (const double low : {1.0, -9.0}) {
        const auto gate = method.fit(expertsOver(low, low + 10), Value::map({{"repeats", 5}, {"keep", 0.4}}), {});
        const Vector probes = toVector({low + 1, low + 9});
        const Matrix weights = gate->weightsAt(probes);
        EXPECT_GT(weights(0, 0), 0.95);
        EXPECT_GT(weights(1, 1), 0.95);
        EXPECT_NEAR(weights.sum(), 2, 1e-12);
        EXPECT_EQ(gate->weightsByRepeat(probes).size(), 2U);
        EXPECT_EQ(load(method, toBytes(*gate))->weightsAt(probes), weights);
    }
}

TEST(Average, IsTheMeanOfItsMembers) {
    const EnsembleInput input = expertsOver(1, 2);
    const auto average = findEnsembleMethod(Task::Choice, "average").fit(input, {}, {});
    const Matrix combined = average->combine(input.set.data, {&input.predictions.front(), &input.predictions.back()});
    EXPECT_NEAR((combined.col(0).array() - 0.55).abs().maxCoeff(), 0, 1e-15);
}

} // namespace
} // namespace wayfold::test
