#include "engine/learn/linear_algebra.h"
#include "engine/learn/neural/one_layer_network.h"
#include "engine/learn/registry.h"
#include "engine/learn/search/islands.h"
#include "engine/learn/search/lola_voronoi.h"
#include "engine/learn/search/pareto.h"
#include "engine/learn/search/searched_model.h"
#include "engine/learn/series/embedding.h"
#include "tests/support/regression_support.h"
#include "tests/support/support.h"

#include <algorithm>
#include <any>
#include <cmath>
#include <numeric>
#include <optional>
#include <set>

namespace wayfold::test {
namespace {

Numbers henon() {
    Numbers x = {0.1, 0.1};
    while (x.size() < 4100)
        x.push_back(1 - 1.4 * x.back() * x.back() + 0.3 * x[x.size() - 2]);
    return {x.begin() + 100, x.end()};
}

/// x every 0.01, by the midpoint rule.
Numbers lorenz() {
    const auto slope = [](const Eigen::Vector3d& p) {
        return Eigen::Vector3d(10 * (p[1] - p[0]), p[0] * (28 - p[2]) - p[1], p[0] * p[1] - 8.0 / 3 * p[2]);
    };
    Eigen::Vector3d point(1, 1, 20);
    Numbers x;
    for (int step = 0; step < 160'000; ++step) {
        point += 0.001 * slope(point + 0.0005 * slope(point));
        if (step >= 10'000 && step % 10 == 0)
            x.push_back(point[0]);
    }
    return x;
}

TEST(Embedding, RecoversTheDimensionsOfHenonAndLorenz) {
    EXPECT_EQ(firstMinimum(mutualInformation(henon(), henon(), 12)), 0);
    EXPECT_EQ(embeddingDimension(falseNeighbourShares(henon(), 1, 6)), 2);
    const int delay = firstMinimum(mutualInformation(lorenz(), lorenz(), 60));
    EXPECT_NEAR(delay, 17, 4); // Fraser and Swinney's delay is about 0.17.
    EXPECT_EQ(embeddingDimension(falseNeighbourShares(lorenz(), delay, 6)), 3);
}

TEST(Embedding, CrossInformationPeaksAtThePlantedLagAcrossGaps) {
    Random random(1);
    Numbers cause;
    Numbers effect;
    for (int t = 0; t < 3000; ++t) {
        cause.push_back(random.normal());
        effect.push_back(t < 4 || t % 50 == 0 ? missing : std::abs(cause[t - 4]) + 0.1 * random.normal());
    }
    EXPECT_EQ(risingOrder(mutualInformation(cause, effect, 8)).back(), 4);
}

TEST(LolaVoronoi, BeatsRandomSamplingAroundASharpRegion) {
    Random random(2);
    Matrix x(4000, 2);
    for (double& value : x.reshaped())
        value = random.uniform();
    const Vector fromPeak = (x.rowwise() - Eigen::RowVector2d(0.7, 0.3)).rowwise().norm();
    const Vector y = 0.3 * x.col(0).array() + (-(fromPeak / 0.1).array().square()).exp();
    const auto errorOf = [&](const Rows& rows) {
        const Dataset all{.features = x, .target = y, .weights = Vector::Ones(y.size())};
        const Settings interpolating = Value::map({{"basis", "exponential"}, {"centres", 120}, {"alpha", 1e-10}});
        const auto model =
            findLearner(Task::Regression, "rbf_network").fit(TrainingSet::of(all, rows, {}), interpolating, {});
        return (model->predict(all, Progress()) - y).norm();
    };
    LolaVoronoi sampler(x, y, 20, random);
    EXPECT_LT(x.row(sampler.samples().front()).norm(), 0.05);
    sampler.growTo(120);
    EXPECT_EQ(std::set(sampler.samples().begin(), sampler.samples().end()).size(), 120U);
    EXPECT_GT((pickRows(fromPeak, sampler.samples()).array() < 0.2).count(), 2 * 120 * 0.126);
    for (int draw = 0; draw < 10; ++draw) {
        Rows rows = allRows(x.rows());
        random.shuffle(rows);
        EXPECT_LT(errorOf(sampler.samples()), errorOf({rows.begin(), rows.begin() + 120}));
    }
}

TEST(LolaVoronoi, MeasuresCellsByTheirVolumeAndNotByTheirRows) {
    Vector inputs = Vector::LinSpaced(1000, 0, 0.1);
    inputs[999] = 1;
    Random random(1);
    EXPECT_THAT(toNumbers(LolaVoronoi(inputs, Vector::Zero(1000), 2, random).cellVolumes()),
                testing::Each(DoubleNear(0.5, 0.02)));
}

TEST(Pareto, OrdersByFrontAndThenByTheMeanRelativeLoss) {
    EXPECT_THAT(paretoOrder({{1, 40}, {1.3, 12}, {1.2, 11}, {5, 10}, {infinity, infinity}}),
                ElementsAre(2, 0, 3, 1, 4));
}

TEST(OneLayerNetwork, ItsJacobianAgreesWithFiniteDifferences) {
    const Matrix x = Matrix::Random(5, 3);
    const Vector weights = Vector::Random(OneLayerNetwork::weightCount(3, 4));
    const Matrix jacobian = OneLayerNetwork::jacobian(weights, x);
    for (Index k = 0; k < weights.size(); ++k) {
        const Vector step = 1e-6 * Vector::Unit(weights.size(), k);
        EXPECT_LT(((OneLayerNetwork::outputs(weights + step, x) - OneLayerNetwork::outputs(weights - step, x)) / 2e-6 -
                   jacobian.row(k).transpose())
                      .norm(),
                  1e-7);
    }
}

class SmallSample : public testing::Test {
protected:
    SmallSample() {
        Random random(5);
        data.features = toVector(evenSteps(-3, 3, 60));
        truth = 10 + data.features.array().sin();
        data.target = truth.unaryExpr([&](double value) { return value + 0.3 * random.normal(); });
    }

    Vector fitted(const char* learner, const Settings& settings) const {
        return findLearner(Task::Regression, learner).fit({data, 60}, settings, {.seed = 1})->predict(data, Progress());
    }

    Dataset data;
    Vector truth;
};

TEST_F(SmallSample, LsSvmMeetsItsOptimalityConditions) {
    // Errors are α / C, they sum to zero, and the fit is K α plus a constant.
    const Vector values = fitted("ls_svm", Value::map({{"c", 5}, {"gamma", 0.7}, {"standardise", false}}));
    const Vector alpha = 5 * (data.target - values);
    EXPECT_NEAR(alpha.sum(), 0, 1e-8);
    const Vector offset =
        values - product((-0.7 * squaredDistances(data.features, data.features)).array().exp().matrix(), alpha);
    EXPECT_LT(offset.maxCoeff() - offset.minCoeff(), 1e-8);
}

TEST_F(SmallSample, TheBayesianPenaltyKeepsALargeNetworkFromFittingNoise) {
    EXPECT_LT((fitted("lm_mlp", Value::map({{"units", 25}})) - truth).norm(), 0.5 * (data.target - truth).norm());
}

TEST_F(SmallSample, AnRbfNetworkWithACentreOnEveryRowInterpolates) {
    for (const auto& [basis, width] : {std::pair{"gaussian", 0.03}, {"multiquadric", 0.01}, {"exponential", 0.2}})
        EXPECT_LT(
            (fitted("rbf_network", Value::map({{"basis", basis}, {"width", width}, {"alpha", 1e-10}})) - data.target)
                .norm(),
            0.02)
            << basis;
}

class Evolution : public testing::Test, protected PeerProblem {
protected:
    AutoOptions options{
        .search = {.learners = {"ridge", "ls_svm", "rbf_network"}, .samplesPerRound = 70, .maxSamples = 200}};
};

TEST_F(Evolution, EnsemblesAreBornOfMigrationAndNoTypeDiesOut) {
    const SearchTrace trace = SearchedModel(set, options, {.seed = 1}).trace();
    std::set<int> rounds;
    for (const SearchTrace::Generation& generation : trace.generations) {
        rounds.insert(generation.samples);
        EXPECT_EQ(std::accumulate(generation.counts.begin(), generation.counts.end(), 0), 9);
        EXPECT_GE(*std::min_element(generation.counts.begin(), generation.counts.end() - 1), 2);
    }
    EXPECT_THAT(rounds, ElementsAre(20, 90, 160, 200));
    EXPECT_EQ(trace.generations[3].counts.back(), 0);
    EXPECT_GT(trace.generations.back().counts.back(), 0);
    for (const SearchTrace::Tried& tried : trace.tried)
        for (const SearchTrace::Tried& best : trace.front)
            EXPECT_FALSE(dominates(tried.losses, best.losses));
}

TEST_F(Evolution, BetweenTwoIslandsOneMigrantGoesEachWay) {
    options.search.learners = {"ls_svm", "rbf_network"};
    options.search.migrationInterval = 1;
    options.search.leastOfAType = 0;
    options.search.demeSize = 4;
    const FitContext context{.seed = 1};
    Judge judge(set, options.search, context);
    judge.useSample(allRows(50));
    Random random(1);
    Islands islands(judge, options.search, random);
    islands.evolve();
    const std::vector<Candidate> all = islands.population();
    EXPECT_EQ(std::count_if(all.begin(), all.begin() + 4, [](const Candidate& one) { return one.type == 1; }), 1);
}

TEST_F(Evolution, TheEliteIsNeverLost) {
    options.search.objectives = {"rmse"};
    const SearchTrace trace = SearchedModel(set, options, {.seed = 2}).trace();
    for (std::size_t i = 1; i < trace.generations.size(); ++i)
        EXPECT_TRUE(trace.generations[i].samples > trace.generations[i - 1].samples ||
                    trace.generations[i].best <= trace.generations[i - 1].best);
}

TEST_F(Evolution, StoppingKeepsTheBestSoFar) {
    std::optional<Progress> progress;
    progress.emplace(Progress::Listener(), [&](const std::any& state) {
        if (std::any_cast<const SearchTrace&>(state).generations.back().samples == 90)
            progress->finishEarly();
    });
    const SearchedModel stopped(set, options, {.seed = 1, .progress = *progress});
    EXPECT_EQ(stopped.trace().generations.back().samples, 90);
    EXPECT_GT(rSquared(unseen, stopped.predict(unseen, Progress())), 0.4);

    options.search.goal = 100;
    EXPECT_THAT(SearchedModel(set, options, {}).summary().notes, ElementsAre(HasSubstr("goal")));
    options.search = {.maxSeconds = 1e-9};
    EXPECT_EQ(SearchedModel(set, options, {}).trace().generations.size(), 1U);
}

} // namespace
} // namespace wayfold::test
