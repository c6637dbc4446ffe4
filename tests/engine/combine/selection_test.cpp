#include "engine/combine/combiner.h"
#include "engine/combine/diversity.h"
#include "engine/core/random.h"
#include "tests/support/regression_support.h"
#include "tests/support/support.h"

namespace wayfold::test {
namespace {

/// All rows are validation rows.
EnsembleInput inputOf(const Matrix& predictions, const Vector& actual) {
    EnsembleInput input{{{.featureNames = {"x"}, .features = actual, .target = actual, .baseline = 0}, 0}};
    for (Index m = 0; m < predictions.cols(); ++m)
        input.predictions.emplace_back(predictions.col(m));
    return input;
}

std::unique_ptr<Combiner> combine(const std::string& method, const EnsembleInput& input,
                                  const std::vector<std::pair<std::string, Value>>& settings = {}) {
    const EnsembleMethod& found = findEnsembleMethod(Task::Regression, method);
    return load(found, toBytes(*found.fit(input, Value::map(settings), {})));
}

Numbers weightsOf(const Combiner& combiner) {
    return toNumbers(combiner.weightsAt(Vector::Zero(1)).row(0));
}

/// Members whose errors are a constant each; the targets have variance 25.
EnsembleInput biased(const Numbers& biases) {
    const Vector actual = toVector({-5, 5, -5, 5});
    return inputOf(actual.replicate(1, std::ssize(biases)).rowwise() + toVector(biases).transpose(), actual);
}

TEST(WeightedAverage, WeighsByRSquaredAboveZeroOrByInverseError) {
    EXPECT_THAT(weightsOf(*combine("weighted", biased({3, 4, 6}))), Pointwise(DoubleNear(1e-12), {0.64, 0.36, 0.0}));
    EXPECT_THAT(weightsOf(*combine("weighted", biased({1, 3}), {{"metric", "mae"}})),
                Pointwise(DoubleNear(1e-12), {0.75, 0.25}));
}

TEST(Selection, ByAccuracyKeepsTheBestSizeOrStopsAtTheFirstDrop) {
    const EnsembleInput input = biased({-2.5, 1, 9, 2}); // In order: 1, 1.5, 0.17, 2.4.
    const auto best = combine("average", input, {{"selection", "accuracy"}});
    EXPECT_THAT(weightsOf(*best), Pointwise(DoubleNear(1e-12), {1 / 3.0, 1 / 3.0, 0.0, 1 / 3.0}));
    EXPECT_EQ(best->selectionPath().size(), 4U);
    EXPECT_THAT(weightsOf(*combine("average", input, {{"selection", "accuracy"}, {"stop_at_first_drop", true}})),
                ElementsAre(0, 1, 0, 0));
}

TEST(Selection, ByDiversityAddsTheLeastAlikeFirst) {
    const Vector actual = toVector({0, 10, 20, 30, 40, 50});
    const Vector error = toVector({2, 0, 0, 0, 0, -2});
    Matrix predictions(6, 3);
    predictions << actual + error, actual + 1.1 * error, actual + toVector({-1, 3, -3, 3, -3, 1});
    for (const char* measure : {"correlation", "disagreement", "coincident_failure"}) {
        const auto selected =
            combine("average", inputOf(predictions, actual), {{"selection", "diversity"}, {"measure", measure}});
        EXPECT_THAT(toNumbers(selected->selectionPath().at(1)), ElementsAre(0.5, 0, 0.5)) << measure;
    }
}

TEST(Diversity, MeasuresFollowTheirFormulas) {
    // Failures by row: none, a, a and b, all three.
    const Diversity diversity(Matrix{{0, 0, 0}, {2, 0, 0}, {2, 2, 0}, {2, 2, 2}}, Vector::Zero(4), 1);
    EXPECT_DOUBLE_EQ(diversity.between(0, 2, DiversityMeasure::Disagreement), 0.5);
    EXPECT_DOUBLE_EQ(diversity.between(0, 2, DiversityMeasure::Correlation), (1 - 1 / 3.0) / 2);
    EXPECT_DOUBLE_EQ(diversity.between(0, 2, DiversityMeasure::Covariance),
                     2 * std::exp(-1 / 3.0) / (1 + std::exp(-1 / 3.0)));
    EXPECT_DOUBLE_EQ(diversity.coincidentFailure({0, 1, 2}), (0.25 + 0.5 * 0.25) / 0.75);
    EXPECT_THAT(diversity.byDiversityFrom(0, DiversityMeasure::Covariance), ElementsAre(2, 1));
}

TEST(Stacking, AgreesWithScipysNonNegativeLeastSquares) {
    const Matrix members =
        matrixOf(readCsv(fixture("regression_peers.csv")), {"linear", "knn", "svr", "tree", "extra_trees", "sgd"});
    const Numbers expected = readCsv(fixture("stacking_peer.csv")).numbers("weight");
    ASSERT_THAT(expected, Contains(0));
    EXPECT_THAT(weightsOf(*combine("stacking", inputOf(members, PeerProblem().unseen.target))),
                Pointwise(DoubleNear(1e-7), expected));
}

TEST(GreedySelection, PicksAMemberAgainToRaiseItsWeight) {
    EXPECT_THAT(weightsOf(*combine("greedy", biased({1, -3, 7}), {{"rounds", 6}})), ElementsAre(0.75, 0.25, 0));
}

TEST(RegressionGate, FollowsItsColumn) {
    Random random(1);
    const Vector actual = toVector(evenSteps(-10, 10, 1500));
    Matrix predictions = actual.replicate(1, 2);
    for (Index row = 0; row < actual.size(); ++row)
        predictions(row, actual[row] < 0 ? 1 : 0) += 3 * random.normal();
    const auto gate = combine("distance_gate", inputOf(predictions, actual), {{"over", "x"}, {"repeats", 2}});
    const Matrix weights = gate->weightsAt(toVector({-7, 7}));
    EXPECT_GT(std::min(weights(0, 0), weights(1, 1)), 0.9);
    EXPECT_THAT(errorOf([&] { combine("distance_gate", inputOf(predictions, actual), {{"over", "y"}}); }),
                HasSubstr("no column “y”"));
}

} // namespace
} // namespace wayfold::test
