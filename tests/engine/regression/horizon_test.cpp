#include "engine/fitting/cross_validation.h"
#include "engine/kinds/delay/plan.h"
#include "engine/learn/model.h"
#include "engine/learn/registry.h"
#include "engine/project/project.h"
#include "engine/run/studies.h"
#include "tests/support/choice_support.h"
#include "tests/support/noise_studies.h"
#include "tests/support/project_support.h"
#include "tests/support/support.h"

namespace wayfold::test {
namespace {

/// Every learner and ensemble that serves the kind, set to be quick.
void useEveryLearner(Study& study) {
    const Task task = findRecipe(study.kind()).task();
    study.set("models", {});
    study.set("ensembles", {});
    for (int position = 0; const Learner& learner : learners())
        if (serves(learner.task, task))
            study.set("models." + std::to_string(position++), quickEntry("learner", learner.id, learner.parameters));
    for (int position = 0; const EnsembleMethod& method : ensembleMethods())
        if (method.serves(task))
            study.set("ensembles." + std::to_string(position++), quickEntry("method", method.id, method.parameters));
}

/// The noise studies have 3 places, steps of two hours, and their first test step at 360.
SampleStudy changedAfter(SampleStudy sample, int step) {
    Numbers values = sample.table.numbers("value");
    for (int row = 3 * (step + 1); row < std::ssize(values); ++row)
        values[row] += 25 + row % 7;
    sample.table.put(Column::ofNumbers("value", values));
    return sample;
}

class HorizonRule : public testing::TestWithParam<std::tuple<std::string, int>> {};

TEST_P(HorizonRule, WhatIsObservedLaterThanOneHorizonBeforeAStepLeavesEveryForecastForItAlone) {
    const auto& [kind, horizon] = GetParam();
    SampleStudy sample = noiseStudy(kind, 1, 1);
    sample.study.set(kind == "zones" ? "demand.horizon" : "speed.horizon", horizon);
    sample.study.set("intervals", {});
    useEveryLearner(sample.study);
    const Result before = run(sample);
    const Table& original = before.table("predictions").table;
    for (const int step : {360, 470}) {
        const Result after = run(changedAfter(sample, step - horizon));
        const Table& changed = after.table("predictions").table;
        const int row = findName(textsOf(original.column("time")), sample.table.column("time").text(3 * step));
        ASSERT_EQ(original.column("sample").text(row), "test");
        EXPECT_NE(original.numbers("actual")[row], changed.numbers("actual")[row]);
        Strings columns = {before.recommended + ":low", before.recommended + ":high"};
        for (const FittedEntry& model : before.models)
            columns.push_back(model.name);
        for (const std::string& column : columns)
            EXPECT_EQ(original.numbers(column)[row], changed.numbers(column)[row]) << column << " at step " << step;
    }
}

// A week has 84 steps.
INSTANTIATE_TEST_SUITE_P(ZonesAndSpeeds, HorizonRule,
                         testing::Combine(testing::Values("zones", "speed"), testing::Values(1, 12, 90)));

TEST(Profiles, DoNotLookAheadOnTheValidationRowsEither) {
    SampleStudy sample = noiseStudy("zones", 1, 1);
    sample.study.set("split.validation", 0.4);
    sample.study.set("models", Value::list({Value::map({{"learner", "scaled_profile"}})}));
    const Table before = run(sample).table("predictions").table;
    const Table after = run(changedAfter(sample, 199)).table("predictions").table;
    const int row = findName(textsOf(before.column("time")), sample.table.column("time").text(3 * 200));
    ASSERT_EQ(before.column("sample").text(row), "validation");
    for (const char* model : {"weekly_profile", "scaled_profile"})
        EXPECT_EQ(before.numbers(model)[row], after.numbers(model)[row]) << model;
}

TEST(Intervals, FollowErrorsThatHaveShrunkSinceTheValidation) {
    SampleStudy sample = noiseStudy("speed", 1, 0);
    Numbers values = sample.table.numbers("value");
    for (int row = 3 * 120; row < std::ssize(values); ++row)
        values[row] = 60 + (values[row] - 60) / 2;
    sample.table.put(Column::ofNumbers("value", values));
    sample.study.set("split", Value::map({{"validation_from", "2024-01-08"}, {"test_from", "2024-01-11"}}));
    sample.study.set("intervals.level", 0.7);
    const double following = run(sample).score("persistence", "test", "all", "coverage");
    sample.study.set("intervals.follow", false);
    EXPECT_GT(run(sample).score("persistence", "test", "all", "coverage"), 0.92);
    // The window still holds the rough days at first, so the coverage comes down about half the way.
    EXPECT_THAT(following, AllOf(testing::Gt(0.7), testing::Lt(0.83)));
}

TEST(Intervals, AreNotFlatteredByZonesWithoutTrips) {
    SampleStudy sample = noiseStudy("zones", 1, 0, 8);
    sample.study.set("intervals.follow", false);
    const double alone = run(sample).score("persistence", "test", "all", "coverage");
    Table empty = sample.table;
    empty.put(Column::ofNumbers("place", toNumbers(toVector(empty.numbers("place")).array() + 3)));
    empty.put(Column::ofNumbers("value", Numbers(empty.rowCount())));
    sample.table = Table::stacked({sample.table, empty});
    const Result result = run(sample);
    EXPECT_LT(alone, 0.8);
    for (const char* segment : {"all", "with_trips"})
        EXPECT_NEAR(result.score("persistence", "test", segment, "coverage"), alone, 1e-12);
}

TEST(StoredRuns, KeepHowTheyWereRunWhenLaterKeysDefaultOtherwise) {
    const Study stored = openProject(fixture("format-1/zones.wayfold")).findRun({}).openResult()->study;
    for (const char* key : {"intervals.follow", "split.embargo"}) {
        EXPECT_EQ(resolved(stored).get(key), Value(false));
        EXPECT_EQ(resolved(Study::ofKind("zones")).get(key), Value(true));
    }
}

TEST(DelaySearches, InASplitByTimeAreJudgedOnLaterTrainsThanTheyFitOn) {
    const SampleStudy sample = noiseStudy("delay", 1, 1);
    Health health;
    const DelayPlan plan = planDelayStudy(sample.study, {sample.table}, health, Progress());
    for (const InnerFold& inner : innerFolds(plan.prepared.data, plan.folds.front(), 4, 1)) {
        const Rows seen =
            rowsWhere(plan.prepared.data.rows(), [&](int row) { return inner.fold.split[row] != Sample::Test; });
        EXPECT_LT(sorted(pick(plan.prepared.times, seen)).back(),
                  sorted(pick(plan.prepared.times, inner.held)).front());
    }
}

TEST(Baselines, TakeTheUsualGainAndLevelOfEachPlace) {
    const Dataset data{.featureNames = {"last"},
                       .features = Vector::Constant(7, 10),
                       .target = toVector({11, 12, 40, 107, 108, 109, 0}),
                       .weights = Vector::Ones(7),
                       .baseline = 0,
                       .places = {0, 0, 0, 1, 1, 1, 2}};
    const auto predictionsOf = [&](const char* learner) {
        return toNumbers(findLearner(Task::Regression, learner).fit({data, 6}, {}, {})->predict(data, Progress()));
    };
    EXPECT_THAT(predictionsOf("usual_gain"), ElementsAre(12, 12, 12, 108, 108, 108, 73.5));
    EXPECT_THAT(predictionsOf("usual_level"), Pointwise(DoubleNear(2), Numbers{12, 12, 12, 108, 108, 108, 73.5}));
}

} // namespace
} // namespace wayfold::test
