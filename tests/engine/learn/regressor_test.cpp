#include "engine/learn/block_predictions.h"
#include "engine/learn/registry.h"
#include "tests/support/regression_support.h"
#include "tests/support/support.h"

namespace wayfold::test {
namespace {

class Regressors : public testing::Test, protected PeerProblem {
protected:
    using Entries = std::vector<std::pair<std::string, Value>>;

    std::unique_ptr<Model> fit(const std::string& learner, const Entries& settings = {}) const {
        return findLearner(Task::Regression, learner).fit(set, Value::map(settings), {.seed = 1});
    }
    Matrix predictions(const std::string& learner, const Entries& settings = {}) const {
        return fit(learner, settings)->predict(unseen, Progress());
    }
    Matrix peer(const std::string& name) const { return matrixOf(peers, {name}); }

    Table peers = readCsv(fixture("regression_peers.csv"));
};

TEST_F(Regressors, DeterministicOnesAgreeWithScikitLearn) {
    for (const auto& [name, learner, settings] : std::vector<std::tuple<std::string, std::string, Entries>>{
             {"linear", "linear", {}},
             {"ridge", "ridge", {{"alpha", 50}}},
             {"lasso", "lasso", {{"alpha", 0.1}}},
             {"elastic_net", "elastic_net", {{"alpha", 0.1}, {"l1_ratio", 0.3}}},
             {"lasso_lars", "lasso_lars", {{"alpha", 0.05}}},
             {"bayesian_ridge", "bayesian_ridge", {}},
             {"knn", "knn", {}},
             {"knn_distance", "knn", {{"neighbours", 9}, {"weights", "distance"}}},
             {"svr", "svr", {{"cost", 3}, {"tolerance", 1e-9}}},
             {"kernel_ridge", "kernel_ridge", {{"alpha", 0.5}}},
             {"gaussian_process_fixed", "gaussian_process", {{"length_scale", 1.5}, {"noise", 0.05}}},
             {"tree_pruned", "tree", {{"max_depth", 6}, {"min_leaf", 10}}},
             {"gradient_boosting_pruned", "gradient_boosting", {{"min_leaf", 20}}}})
        EXPECT_LT((predictions(learner, settings) - peer(name)).cwiseAbs().maxCoeff(), 1e-6) << name;
}

TEST_F(Regressors, RandomOnesScoreAsScikitLearnDoes) {
    for (const auto& [learner, settings] :
         std::vector<std::pair<std::string, Entries>>{{"sgd", {}},
                                                      {"tree", {{"min_leaf", 3}}},
                                                      {"random_forest", {{"trees", 300}}},
                                                      {"extra_trees", {{"trees", 300}}},
                                                      {"gradient_boosting", {}},
                                                      {"gaussian_process", {}},
                                                      {"mlp", {}},
                                                      {"xgboost", {}}})
        EXPECT_NEAR(rSquared(unseen, predictions(learner, settings)), rSquared(unseen, peer(learner)), 0.01) << learner;
}

TEST_F(Regressors, ManyRowsArePredictedInBlocksAsTheyAreAtOnce) {
    const Dataset many =
        unseen.select(transformed(allRows(40'001), [&](int row) { return row % static_cast<int>(unseen.rows()); }));
    const std::unique_ptr<Model> model = fit("xgboost");
    const Vector atOnce = model->predict(many, Progress());
    for (const int threads : {1, 3})
        EXPECT_EQ(predictInBlocks(*model, many, JobPool(threads), Progress()), atOnce);
}

TEST_F(Regressors, LinearModelsCopeWithCollinearAndConstantInputs) {
    const Matrix before = predictions("linear");
    for (Dataset* data : {&set.data, &unseen}) {
        data->features.conservativeResize(Eigen::NoChange, 7);
        data->features.col(5) = data->features.col(0) - data->features.col(1);
        data->features.col(6).setConstant(0.1);
    }
    EXPECT_LT((predictions("linear") - before).norm(), 1e-8);
    for (const double alpha : {0.5, 0.05, 0.001}) // Two different algorithms for one problem.
        EXPECT_LT((predictions("lasso_lars", {{"alpha", alpha}}) -
                   predictions("lasso", {{"alpha", alpha}, {"tolerance", 1e-12}}))
                      .norm(),
                  1e-6);
}

TEST_F(Regressors, KernelMethodsSayWhenTheyApproximate) {
    for (const char* learner : {"kernel_ridge", "gaussian_process", "svr"}) {
        const auto exact = fit(learner);
        const auto approximate = fit(learner, {{"max_rows", 800}});
        EXPECT_THAT(exact->summary().notes, IsEmpty());
        EXPECT_EQ(approximate->summary().notes.size(), 1U);
        EXPECT_NEAR(rSquared(unseen, approximate->predict(unseen, Progress())),
                    rSquared(unseen, exact->predict(unseen, Progress())), 0.05);
    }
}

TEST_F(Regressors, LearningTheChangeFollowsTheBaselineBeyondTheData) {
    set.data.target = set.data.features.col(0).array() + 2;
    unseen.features.col(0).setConstant(100);
    EXPECT_NEAR(predictions("tree", {{"target", "change"}}).mean(), 102, 1e-9);
    EXPECT_LT(predictions("tree").mean(), 10);
}

TEST_F(Regressors, EachPartGetsItsOwnModelAndSmallOnesShare) {
    for (Dataset* data : {&set.data, &unseen}) {
        for (int row = 0; row < data->rows(); ++row) {
            data->parts.push_back(row < 20 ? 2 : row % 2);
            data->target[row] = (row % 2 == 0 ? 3 : -3) * data->features(row, 0);
        }
    }
    const Vector errors = (predictions("linear") - unseen.target).cwiseAbs();
    EXPECT_LT(errors.tail(errors.size() - 20).maxCoeff(), 1e-9);
    EXPECT_GT(errors.head(20).mean(), 1);
}

TEST_F(Regressors, TheLearningRateCountsUnderTheAbsoluteLoss) {
    const auto spreadAt = [&](double rate) {
        return standardDeviation(toNumbers(predictions(
            "xgboost", {{"loss", "absolute"}, {"learning_rate", rate}, {"max_rounds", 2}, {"patience", 0}})));
    };
    EXPECT_LT(spreadAt(0.01), spreadAt(0.5) / 10);
}

TEST_F(Regressors, RobustLossesResistOutliers) {
    for (int row = 0; row < set.data.rows(); row += 10)
        set.data.target[row] += 60;
    for (const char* learner : {"xgboost", "mlp"}) {
        const auto bias = [&](const char* loss) {
            return (predictions(learner, {{"loss", loss}}) - unseen.target).mean();
        };
        EXPECT_GT(bias("squared"), 4) << learner;
        EXPECT_LT(std::abs(bias("pseudo_huber")), 1) << learner;
        EXPECT_LT(std::abs(bias("absolute")), 1) << learner;
    }
}

TEST_F(Regressors, DeepOnesFindWhatALineCannot) {
    const double line = rSquared(unseen, peer("linear"));
    EXPECT_GT(rSquared(unseen, predictions("tabnet", {{"batch", 128}, {"max_epochs", 60}})), line + 0.15);
    EXPECT_GT(rSquared(unseen, predictions("cnn", {{"batch", 64}, {"filters", 16}})), line + 0.15);
}

} // namespace
} // namespace wayfold::test
