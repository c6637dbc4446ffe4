#include "engine/evaluate/metrics.h"
#include "engine/learn/model.h"
#include "engine/learn/registry.h"
#include "engine/learn/shares/share_loss.h"
#include "engine/released/series.h"
#include "tests/engine/learn/cancelling.h"
#include "tests/support/choice_support.h"
#include "tests/support/regression_support.h"
#include "tests/support/support.h"

namespace wayfold::test {
namespace {

/// Three zones with one weekly rhythm, in steps of six hours. The first 200 steps are for training.
std::shared_ptr<const History> rhythmicZones() {
    History history{.observed = Matrix(280, 3), .graph = Graph(3), .step = 6 * 3600, .trainingSteps = 200};
    for (int t = 0; t < history.steps(); ++t)
        for (int zone = 0; zone < history.zones(); ++zone)
            history.observed(t, zone) = 100 + 5 * zone + 40 * std::sin(t % 28 * 0.2244) + 3 * std::sin(t * t + zone);
    history.graph.link(0, 1);
    history.fillGaps();
    return std::make_shared<const History>(std::move(history));
}

/// Thirty products in four periods, whose sales follow the first of two attributes.
Dataset steadyMarket() {
    Dataset data{
        .featureNames = {"a", "b"}, .features = Matrix(120, 2), .target = Vector(120), .weights = Vector::Ones(120)};
    for (int row = 0; row < data.rows(); ++row) {
        data.features.row(row) << std::sin(row % 30), std::cos(row * row);
        data.target[row] = std::round(100 * std::exp(data.features(row, 0)));
        data.market.periods.push_back(row / 30);
        data.market.products.push_back(row % 30);
    }
    data.market.shares = toNumbers(salesShares(data));
    data.market.groupings = {{"share_rmse:product", data.market.products, data.market.shares}};
    return data;
}

/// What every learner of the registry must do.
class LearnerContract : public testing::TestWithParam<int>, protected PeerProblem {
protected:
    LearnerContract() : learner(learners()[GetParam()]) {
        if (learner.task == Task::Series) {
            const std::shared_ptr<const History> history = rhythmicZones();
            const Strings ids = {"a", "b", "c"};
            set = {zoneRows(std::make_shared<const History>(history->firstSteps(240)), ids, 28, 240).data,
                   3 * (200 - 28)};
            unseen = zoneRows(history, ids, 240, 280).data;
        }
        if (learner.task == Task::Shares) {
            const Dataset market = steadyMarket();
            set = {market.select(allRows(90)), 60};
            unseen = market.select(rowsWhere(market.rows(), [](int row) { return row >= 90; }));
        }
        if (learner.task != Task::Choice)
            return;
        const Dataset data = choicesOf(choiceSample(400));
        set = {data.select(allRows(1500)), 1200};
        unseen = data.select(rowsWhere(data.rows(), [](int row) { return row >= 1500; }));
    }

    std::unique_ptr<Model> fit(const FitContext& context = {.seed = 1}) const {
        Settings settings;
        for (const Parameter& parameter : learner.parameters)
            if (parameter.type == ParameterType::Nests)
                settings.set(parameter.id, Value::map({{"active", Value::list({"walk", "cycle"})}}));
        if (learner.id == "mixed_logit")
            settings = Value::map({{"random", Value::map({{"cost", "normal"}})}, {"draws", 50}});
        if (learner.id == "latent_class")
            settings.set("starts", 3);
        if (learner.task != Task::Choice) // Enough to beat chance, and quick.
            for (const auto& [key, value] : {std::pair{"max_epochs", 25.0},
                                             {"batch", 100},
                                             {"tuning_rows", 200},
                                             {"alpha", 0.1},
                                             {"first_samples", 300},
                                             {"max_samples", 300},
                                             {"generations", 1},
                                             {"deme_size", 2}})
                if (findName(idsOf(learner.parameters), key) >= 0)
                    settings.set(key, value);
        return learner.fit(set, settings, context);
    }

    Matrix predictions(const Model& model) const { return model.predict(unseen, Progress()); }

    const Learner& learner;
};

TEST_P(LearnerContract, PredictsUnseenRowsBetterThanChance) {
    if (learner.id == "equal_shares") {
        EXPECT_TRUE(predictions(*fit()).isConstant(1.0 / 30));
        return;
    }
    if (learner.task == Task::Shares) {
        // A forecast may build on the periods before it.
        const Matrix shares = fit()->predict(steadyMarket(), Progress()).bottomRows(unseen.rows());
        EXPECT_LT(valueOf(score(unseen, shares, allRows(unseen.rows())), "share_rmse:product"), 0.05);
        return;
    }
    if (learner.task != Task::Choice) {
        const Vector found = predictions(*fit());
        if (!learner.isBaseline || learner.task == Task::Series)
            EXPECT_GT(rSquared(unseen, found), 0.4);
        else if (learner.id == "mean")
            EXPECT_TRUE(found.isConstant(set.data.target.head(set.fitRows).mean()));
        else if (learner.id == "usual_level")
            EXPECT_TRUE(found.isConstant(median(toNumbers(set.data.target.head(set.fitRows)))));
        else if (learner.id == "usual_gain")
            EXPECT_TRUE(
                (found - unseen.features.col(unseen.baseline))
                    .isConstant(median(toNumbers(
                                    (set.data.target - set.data.features.col(set.data.baseline)).head(set.fitRows))),
                                1e-9));
        else
            EXPECT_EQ(found, Vector(unseen.features.col(unseen.baseline)));
        return;
    }
    const Matrix probabilities = predictions(*fit());
    const Matrix& available = unseen.choice.available;
    EXPECT_LT((probabilities.rowwise().sum().array() - 1).abs().maxCoeff(), 1e-12);
    EXPECT_EQ(((probabilities.array() > 0) != (available.array() > 0)).count(), 0);
    const Matrix chance = available.array().colwise() / available.rowwise().sum().array();
    const auto skill = [&](const Matrix& p) {
        return valueOf(score(unseen, p, allRows(p.rows())), "mean_log_likelihood");
    };
    EXPECT_GT(skill(probabilities), skill(chance) + (learner.isBaseline ? 0 : 0.2));
}

TEST(Recurrent, StopsOnTheRowsAfterTheFitRowsWhereverTheTrainingStepsEnd) {
    const Dataset data = zoneRows(rhythmicZones(), {"a", "b", "c"}, 28, 200).data;
    const auto predictionsAfter = [&](Index fitRows) {
        return findLearner(Task::Series, "lstm")
            .fit({data, fitRows}, Value::map({{"max_epochs", 2}}), {})
            ->predict(data, Progress());
    };
    EXPECT_NE(predictionsAfter(300), predictionsAfter(450));
}

TEST_P(LearnerContract, SameSeedGivesSameAnswerOnAnyThreads) {
    const Matrix first = predictions(*fit());
    EXPECT_EQ(first, predictions(*fit()));
    EXPECT_LT((first - predictions(*fit({.seed = 1, .threads = 2}))).norm(), 1e-4 * first.norm());
    if (!learner.isRandom) {
        EXPECT_EQ(first, predictions(*fit({.seed = 2})));
    }
}

TEST_P(LearnerContract, DoesNotStartOnceCancelled) {
    const FitContext context;
    context.progress.cancel();
    EXPECT_THROW(fit(context), Cancelled);
}

TEST_P(LearnerContract, CanBeCancelled) {
    int iterations = 0;
    const auto fitWith = [&](const Progress& progress) {
        iterations = fit({.seed = 1, .progress = progress})->summary().iterations;
    };
    if (learner.id == "svr") { // It checks by the clock while it waits for its solver.
        EXPECT_TRUE(cancellingInLibsvm(fitWith));
        return;
    }
    const int checks = cancellingAfter(0, fitWith).checks;
    ASSERT_GE(checks, std::max(1, iterations)) << "Each iteration must call Progress::check().";
    if (checks == 1) // It does not iterate.
        return;
    for (const int passed : {1, checks / 2, checks - 1}) {
        SCOPED_TRACE("cancelled after check " + std::to_string(passed) + " of " + std::to_string(checks));
        const CancelledWork work = cancellingAfter(passed, fitWith);
        EXPECT_TRUE(work.threwCancelled);
        // The next check ends it, unless a report of progress does so first.
        EXPECT_THAT(work.checks, testing::AnyOf(passed, passed + 1));
    }
}

TEST_P(LearnerContract, ReloadsExactlyAndNeverReadsTheTarget) {
    const std::unique_ptr<Model> model = fit();
    const Matrix before = predictions(*model);
    const std::unique_ptr<Model> reloaded = load(learner, toBytes(*model));
    unseen.target.setConstant(missing);
    EXPECT_EQ(predictions(*reloaded), before);
    EXPECT_EQ(toBytes(reloaded->summary()), toBytes(model->summary()));
}

TEST_P(LearnerContract, DescribesItselfAndItsParameters) {
    EXPECT_EQ(&findLearner(learner.task, learner.id), &learner);
    EXPECT_THAT(learner.help, Not(IsEmpty()));
    for (const Parameter& parameter : learner.parameters) {
        EXPECT_THAT(parameter.help, Not(IsEmpty())) << parameter.id;
        EXPECT_NO_THROW(checkValue(parameter, parameter.defaultValue)) << parameter.id;
    }
}

INSTANTIATE_TEST_SUITE_P(Registry, LearnerContract, testing::Range(0, static_cast<int>(learners().size())),
                         [](const auto& info) { return learners()[info.param].id + "_" + std::to_string(info.param); });

} // namespace
} // namespace wayfold::test
