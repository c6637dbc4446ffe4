#include "engine/kinds/choice/sample.h"
#include "engine/kinds/delay/sample.h"
#include "engine/kinds/shares/sample.h"
#include "engine/kinds/speed/sample.h"
#include "engine/kinds/zones/sample.h"
#include "engine/run/run.h"
#include "engine/run/studies.h"
#include "tests/support/support.h"

namespace wayfold::test {
namespace {

struct Followed {
    Result result;
    std::vector<Standing> standings;
};

Followed follow(const SampleStudy& sample) {
    const ScratchFolder folder;
    Followed run;
    const RunContext context{.onStanding = [&](const Standing& standing) { run.standings.push_back(standing); }};
    run.result = runStudy(loadStudy(writeSample(sample, folder.path())), context);
    return run;
}

Value entriesOf(const std::string& key, const Strings& ids) {
    std::vector<Value> entries;
    for (const std::string& id : ids)
        entries.push_back(Value::map({{key, id}}));
    return Value::list(entries);
}

double expectedSecondsOf(const SampleStudy& sample) {
    const ScratchFolder folder;
    const Study study = loadStudy(writeSample(sample, folder.path()));
    return checkStudy(study, loadData(study)).prospect.seconds;
}

TEST(Standings, OfSingleFitsAreTheFinalScores) {
    SampleStudy sample = choiceSample(300);
    sample.study.set("models", entriesOf("learner", {"mnl", "xgboost"}));
    sample.study.set("ensembles", entriesOf("method", {"average"}));
    const Followed run = follow(sample);
    Numbers announced;
    for (const Standing& standing : run.standings) {
        EXPECT_TRUE(standing.isOnTestRows);
        announced.push_back(standing.score);
    }
    Numbers reported;
    for (const FittedEntry& model : run.result.models)
        reported.push_back(run.result.score(model.name, "test", "all", "mean_log_likelihood"));
    EXPECT_THAT(announced, testing::UnorderedElementsAreArray(reported));
}

TEST(Standings, NameEachModelOnceWhateverElseIsFitted) {
    SampleStudy tuned = delaySample(20);
    tuned.study.set("models", entriesOf("learner", {"ridge", "tree"}));
    tuned.study.set("models.0.tune", Value::map({{"alpha", Value::list({0.1, 10})}}));
    tuned.study.set("ensembles", entriesOf("method", {"stacking"}));
    tuned.study.set("split.repeats", 2);
    SampleStudy horizons = speedSample(4);
    horizons.study.set("speed.horizon", Value::list({1, 3}));
    for (const auto& [sample, metric] : {std::pair{tuned, "mae"},
                                         {horizons, "rmse"},
                                         {zoneSample(16, 21), "wape"},
                                         {shareSample(), "share_rmse:brand"}}) {
        const Followed run = follow(sample);
        EXPECT_EQ(run.standings.size(), run.result.models.size()) << metric;
        for (const Standing& standing : run.standings) {
            EXPECT_EQ(standing.metric, metric);
            EXPECT_GT(standing.score, 0) << standing.label;
        }
    }
}

TEST(ExpectedTime, GrowsWithTheRowsTheSettingsAndTheSearches) {
    const auto forest = [](int days) {
        SampleStudy sample = delaySample(days);
        sample.study.set("models", entriesOf("learner", {"random_forest"}));
        sample.study.set("ensembles", Value::list());
        return sample;
    };
    const double usual = expectedSecondsOf(forest(20));
    EXPECT_GT(usual, 0);
    EXPECT_THAT(expectedSecondsOf(forest(80)) / usual, AllOf(testing::Gt(3), testing::Lt(5)));

    SampleStudy larger = forest(20);
    larger.study.set("models.0.trees", 1000);
    EXPECT_THAT(expectedSecondsOf(larger) / usual, AllOf(testing::Gt(5), testing::Le(10)));
    const double untuned = expectedSecondsOf(larger);
    larger.study.set("models.0.tune", Value::map({{"min_leaf", Value::list({1, 2, 3, 5, 8, 13, 21, 34})}}));
    EXPECT_GT(expectedSecondsOf(larger), 2 * untuned);
}

TEST(ExpectedTime, IsNoMorePreciseThanItCanBe) {
    EXPECT_EQ(roughDuration(2), "a few seconds");
    EXPECT_EQ(roughDuration(47), "about 50 seconds");
    EXPECT_EQ(roughDuration(170), "about 3 minutes");
    EXPECT_EQ(roughDuration(2600), "about 40 minutes");
    EXPECT_EQ(roughDuration(11000), "about 3 hours");
}

} // namespace
} // namespace wayfold::test
