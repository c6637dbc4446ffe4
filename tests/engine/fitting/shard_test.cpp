#include "engine/core/fit_cache.h"
#include "engine/kinds/choice/sample.h"
#include "engine/run/run.h"
#include "engine/run/studies.h"
#include "tests/support/choice_support.h"
#include "tests/support/support.h"

namespace wayfold::test {
namespace {

class Shards : public testing::Test {
protected:
    Shards() {
        sample.study.set("models", presetOf("choice", R"(models = [
            { learner = "mnl" }, { learner = "mlp", repeats = 5, max_epochs = 3 },
            { learner = "xgboost", repeats = 2, max_rounds = 5, subsample = 0.5 }])")["models"]);
    }

    ShardReport fit(int index, int count, const Progress& progress = Progress()) {
        return runShard(sample.study, {sample.table},
                        {.pool = JobPool(1), .cache = &cache, .progress = progress, .shard = {index, count}});
    }

    /// The last run fits no model, and scores as a run without shards does.
    void expectAssembled() {
        const Result alone = runStudy(sample.study, {sample.table}, {JobPool(1)});
        const Result assembled = runStudy(sample.study, {sample.table}, {JobPool(1), &cache});
        for (const FittedEntry& model : assembled.models) {
            EXPECT_EQ(model.reusedFits, std::ssize(model.repeats)) << model.name;
            EXPECT_EQ(assembled.score(model.name, "test", "all", "log_likelihood"),
                      alone.score(model.name, "test", "all", "log_likelihood"));
        }
    }

    SampleStudy sample = choiceSample(800);
    ScratchFolder folder;
    FitCache cache{folder.path()};
};

TEST_F(Shards, ShareOutEveryFitOnceAndScoreAsOneRun) {
    for (int index = 0; index < 3; ++index) {
        const ShardReport report = fit(index, 3);
        EXPECT_THAT(report.fitted, testing::AllOf(testing::Ge(2), testing::Le(4)));
        EXPECT_EQ(report.reused, 0);
    }
    expectAssembled();
}

TEST_F(Shards, AStoppedShardResumes) {
    const Progress progress([&](const std::string& /*stage*/, double /*fraction*/) {
        if (std::distance(std::filesystem::directory_iterator(folder.path()), {}) == 3)
            progress.cancel();
    });
    EXPECT_THROW(fit(0, 1, progress), Cancelled);
    const ShardReport report = fit(0, 1);
    EXPECT_EQ(report.reused, 3);
    EXPECT_EQ(report.fitted, 6);
    expectAssembled();
}

TEST_F(Shards, TakeWholeSearches) {
    sample.study.set("models.2.tune", Value::map({{"max_depth", Value::list({2, 3})}}));
    fit(0, 2);
    fit(1, 2);
    expectAssembled();
}

} // namespace
} // namespace wayfold::test
