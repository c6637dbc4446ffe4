#include "engine/core/random.h"
#include "engine/fitting/fitted_predictions.h"
#include "engine/study/study_toml.h"
#include "engine/table/table_builder.h"
#include "tests/support/choice_support.h"
#include "tests/support/region_support.h"

#include <cmath>

namespace wayfold::test {
namespace {

/// Between bus, car and walking. The true utility is −0.1 a minute and −0.5 a unit of cost.
struct Commuters {
    int people = 1500;
    std::uint64_t seed = 1;
    /// Each person makes this many trips, with one lasting taste for the bus.
    int trips = 1;
    bool hasFlatFare = false;
    /// Dear bus routes are better in a way that the data do not show.
    double hiddenQuality = 0;
    double taste = 0;

    /// `busShare` gets the true expected share of the bus, today and with a fare that is 1 higher.
    SampleStudy sample(const std::string& toml, Numbers* busShare = nullptr) const {
        Random random(seed);
        TableBuilder table({"person", "km", "time_bus", "time_car", "time_walk", "fare", "cost_car", "mode"});
        Numbers shares(2);
        for (int person = 0; person < people; ++person) {
            const double own = taste * random.normal();
            for (int trip = 0; trip < trips; ++trip) {
                const double km = random.uniform(0.5, 6);
                const Eigen::Array3d times(8 + 3 * km * random.uniform(0.6, 1.6), 5 + 2 * km * random.uniform(0.6, 1.6),
                                           9 * km * random.uniform(0.8, 1.2));
                const Eigen::Array3d costs(hasFlatFare ? 2 : random.uniform(1, 3), random.uniform(1, 5), 0);
                Eigen::Array3d utilities = -0.1 * times - 0.5 * costs;
                utilities[0] += own + hiddenQuality * (costs[0] - 2);
                for (const int rise : {0, 1})
                    shares[rise] += 1 / (1 + std::exp(0.5 * rise) * (utilities.tail(2) - utilities[0]).exp().sum());
                Index chosen = 0;
                Eigen::Array3d(utilities + Eigen::Array3d::NullaryExpr([&] { return random.gumbel(); }))
                    .maxCoeff(&chosen);
                table.add({person, km, times[0], times[1], times[2], costs[0], costs[1],
                           std::array{"bus", "car", "walk"}[chosen]});
            }
        }
        if (busShare)
            *busShare = shares;
        Study study(settingsOfToml(R"(kind = "choice"
            data.files = ["trips.csv"]
            choice = { chosen = "mode", group = "person", distance = "km" }
            alternatives = [{ name = "bus" }, { name = "car" }, { name = "walk" }]
            attributes = [{ name = "time", values = { bus = "time_bus", car = "time_car", walk = "time_walk" } },
                          { name = "cost", values = { bus = "fare", car = "cost_car" } }]
            scenarios = [{ name = "dearer", scale = ["fare"], factor = 1, add = 1 }]
            split.test = 0
            )" + toml),
                    {});
        return {"trips.csv", table.finish(), study};
    }
};

Strings findingsOf(const Result& result) {
    return transformed(result.findings, [](const Finding& finding) { return std::string(finding.text); });
}

TEST(Directions, NoModelRaisesAModesProbabilityWhenItsTimeOrCostRises) {
    // The data pull the other way for the fare.
    SampleStudy sample = Commuters{.hiddenQuality = 1.5}.sample(R"(
        traits = [{ name = "distance", value = "km" }]
        models = [{ learner = "mnl" }, { name = "curves", learner = "mnl", forms = { time = "curve", cost = "curve" } },
                  { name = "bent", learner = "mnl", forms = { time = "box_cox" } }, { learner = "selected_logit" },
                  { learner = "nested_logit", nests = { motor = ["bus", "car"] } }, { learner = "latent_class" },
                  { learner = "cross_nested_logit", nests = { motor = ["bus", "car"], cheap = ["bus", "walk"] } },
                  { learner = "mixed_logit", random = { time = "negative_lognormal" }, draws = 30 },
                  { learner = "mlp", repeats = 2, learning_rate = 0.01 }, { learner = "xgboost", subsample = 0.8, colsample = 0.8 }]
        ensembles = [{ method = "average" }, { method = "distance_gate", repeats = 3 }])");
    sample.study.set("scenarios", {});
    for (const char* attribute : {"attributes.0", "attributes.1"}) {
        sample.study.set(std::string(attribute) + ".direction", "falling");
        sample.study.set(std::string(attribute) + ".coefficients", "each");
    }
    const Result result = run(sample);
    Dataset data = choicesOf(sample).select(allRows(300));
    const std::vector<int> owners = data.choice.ownersOf(data.features.cols());
    Random random(2);
    for (Index row = 150; row < data.rows(); ++row) // Half of the rows lie far outside the data.
        for (Index k = 0; k < data.features.cols(); ++k)
            data.features(row, k) *= std::exp(random.uniform(-5, 5));
    for (const FittedEntry& model : result.models) {
        ASSERT_FALSE(model.failed()) << model.name;
        const Matrix before = predictWith(result.models, model.name, data, Progress());
        double largestFall = 0;
        for (const int k : rowsWhere(std::ssize(owners), [&](int feature) { return owners[feature] >= 0; })) {
            for (const double factor : {1.01, 1.5, 10.0, 1e4}) {
                Dataset raised = data;
                raised.features.col(k) *= factor;
                const Vector change =
                    (predictWith(result.models, model.name, raised, Progress()) - before).col(owners[k]);
                EXPECT_LE(change.maxCoeff(), 1e-6) << model.name << " " << data.featureNames[k] << " × " << factor;
                largestFall = std::max(largestFall, -change.minCoeff());
            }
        }
        EXPECT_TRUE(model.isBaseline || largestFall > 0.1) << model.name;
    }
}

TEST(Answers, AModelThatNeverSawAFlatFareVaryDoesNotAnswer) {
    SampleStudy sample = Commuters{.hasFlatFare = true}.sample(
        "models = [{ learner = 'mlp' }, { learner = 'mnl' }]\nverdict.model = 'mlp'");
    const Result result = run(sample);
    EXPECT_EQ(modelThatAnswers(result, "dearer"), "mnl");
    EXPECT_LT(answerOf(result, "dearer", "high")[0], 0);
    EXPECT_THAT(findingsOf(result), Contains(HasSubstr("mlp, since it never saw “cost:bus” vary")));

    sample.study.set("attributes.1.coefficients", "each");
    const Result unanswered = run(sample);
    EXPECT_EQ(modelThatAnswers(unanswered, "dearer"), "");
    EXPECT_THAT(unanswered.warnings(), Contains(HasSubstr("No model can answer for “dearer”")));
}

TEST(Answers, AModelInWhichADearerFareAttractsDoesNotAnswerUnlessTheUserInsists) {
    SampleStudy sample = Commuters{.hiddenQuality = 1}.sample(
        "models = [{ learner = 'xgboost', max_depth = 2 }, { learner = 'mnl' }]\nverdict.model = 'xgboost'");
    const Result result = run(sample);
    EXPECT_EQ(modelThatAnswers(result, "dearer"), "mnl");
    EXPECT_THAT(findingsOf(result), Contains(HasSubstr("moves the share of bus the wrong way")));

    sample.study.set("answers", Value::map({{"model", "xgboost"}, {"refits", 0}}));
    const Result insisted = run(sample);
    EXPECT_GT(answerOf(insisted, "dearer", "change")[0], 0);
    EXPECT_THAT(insisted.warnings(), Contains(HasSubstr("with care")));
}

/// In how many of `surveys` the interval of the bus holds the true change.
int coveredAmong(int surveys, Commuters commuters, const std::string& toml) {
    int covered = 0;
    for (int survey = 1; survey <= surveys; ++survey) {
        commuters.seed = survey;
        Numbers truth;
        const Result result = run(commuters.sample(toml, &truth));
        const double change = truth[1] - truth[0];
        covered += answerOf(result, "dearer", "low")[0] <= change && change <= answerOf(result, "dearer", "high")[0];
    }
    testing::Test::RecordProperty("covered", covered);
    return covered;
}

TEST(Answers, IntervalsFromTheCovarianceCoverTheTrueChangeNineteenTimesInTwenty) {
    EXPECT_THAT(coveredAmong(200, {.people = 200, .trips = 3, .taste = 0.5}, "models = [{ learner = 'mnl' }]"),
                AllOf(testing::Ge(182), testing::Le(197)));
}

TEST(Answers, IntervalsFromRefitsDoSoToo) {
    EXPECT_THAT(coveredAmong(100, {.people = 800},
                             "models = [{ learner = 'nested_logit', nests = { motor = ['bus', 'car'] } }]"),
                AllOf(testing::Ge(89), testing::Le(99)));
}

TEST(Answers, ASurveyIsCalibratedAsARegionIs) {
    const Result result = run(Commuters().sample(
        "models = [{ learner = 'mnl' }]\ncalibration.shares = { bus = 0.5, car = 0.3, walk = 0.2 }"));
    EXPECT_THAT(answerOf(result, "base", "share"), Pointwise(DoubleNear(1e-8), Numbers{0.5, 0.3, 0.2}));
}

} // namespace

} // namespace wayfold::test
