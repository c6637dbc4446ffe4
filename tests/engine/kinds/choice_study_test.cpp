#include "engine/combine/combiner.h"
#include "engine/core/fit_cache.h"
#include "engine/run/export.h"
#include "engine/run/recipe.h"
#include "engine/run/samples.h"
#include "engine/run/studies.h"
#include "engine/table/csv_writer.h"
#include "engine/table/expression.h"
#include "tests/support/choice_support.h"
#include "tests/support/support.h"

namespace wayfold::test {
namespace {

std::string scoresOf(const Result& result) {
    return toCsv(result.table("scores").table);
}

TEST(ChoiceStudy, TheSampleShowsTheGateAtWork) {
    const Result result = run(makeSample("choice"));
    EXPECT_TRUE(result.simulated);
    EXPECT_THAT(result.verdict, AllOf(HasSubstr("“gate” is recommended"), HasSubstr("% better")));
    for (const char* table : {"estimates", "values_of_time"})
        EXPECT_THAT(result.table(table).caption, HasSubstr("segments 4 to 7"));
    for (const char* model : {"mnl", "mlp", "xgboost", "average"})
        for (const char* segment : {"all", "tails"})
            EXPECT_GT(result.score("gate", "test", segment, "log_likelihood"),
                      result.score(model, "test", segment, "log_likelihood"));
    const Figure& weights = result.figures.front();
    EXPECT_EQ(weights.panels.at(0).series.size(), 3U);
    EXPECT_EQ(weights.panels.at(0).bands.size(), 2U);
    EXPECT_EQ(toVector(weights.panels.at(1).series.at(0).y).sum(), result.fact("rows_used"));
}

TEST(ChoiceStudy, TestRowsInfluenceNothing) {
    SampleStudy sample = choiceSample(500);
    sample.study.set("split.test", "household % 4 == 0");
    const Result before = run(sample);
    sample.study.set("data.derive", Value::map({{"mode", "if(household % 4 == 0, 'transit', mode)"},
                                                {"time_car", "if(household % 4 == 0, 999, time_car)"}}));
    const Result after = run(sample);
    expectSameFits(before, after);
    for (const FittedEntry& model : before.models)
        EXPECT_NE(before.score(model.name, "test", "all", "log_likelihood"),
                  after.score(model.name, "test", "all", "log_likelihood"));
}

TEST(ChoiceStudy, ScoresFollowTheSeedAndNotTheThreads) {
    SampleStudy sample = choiceSample(500);
    const std::string scores = scoresOf(run(sample, {JobPool(1)}));
    EXPECT_EQ(scoresOf(run(sample, {JobPool(3)})), scores);
    sample.study.set("seed", 2);
    EXPECT_NE(scoresOf(run(sample)), scores);
}

TEST(ChoiceStudy, ChangingAnEnsembleRefitsNoLearner) {
    SampleStudy sample = choiceSample(500);
    FitCache cache;
    const Result first = run(sample, {.cache = &cache});
    EXPECT_EQ(first.model("mlp").reusedFits, 0);
    EXPECT_EQ(scoresOf(run(sample, {.cache = &cache})), scoresOf(first));
    sample.study.set("ensembles.1.repeats", 3);
    const Result second = run(sample, {.cache = &cache});
    for (const FittedEntry& model : second.models)
        EXPECT_EQ(model.reusedFits, model.name == "average" ? 1 : std::ssize(model.repeats)) << model.name;
    sample.study.set("models.2.max_depth", 2);
    EXPECT_EQ(run(sample, {.cache = &cache}).model("xgboost").reusedFits, 0);
}

TEST(ChoiceStudy, ALearnersFailureIsAFindingAndTheBaselineMayWin) {
    SampleStudy sample = choiceSample(300);
    sample.study.set("attributes", {});
    sample.study.set("traits", Value::list({Value::map({{"name", "odd"}, {"value", "household % 2"}})}));
    const Value broken = Value::map({{"name", "broken"}, {"learner", "mnl"}, {"fixed", Value::map({{"speed", 1}})}});
    sample.study.set("models", Value::list({Value::map({{"learner", "mnl"}}), broken}));
    const Result result = run(sample);
    EXPECT_TRUE(result.model("broken").failed());
    EXPECT_THAT(result.warnings(), Contains(HasSubstr("broken failed: The model has no parameter")));
    EXPECT_THAT(result.model("gate").members, ElementsAre("mnl"));
    EXPECT_THAT(result.verdict, HasSubstr("no clear gain"));
}

TEST(ChoiceStudy, CanBeCancelledAtEveryStage) {
    const SampleStudy sample = choiceSample(100);
    int reports = 0;
    run(sample, {JobPool(1), nullptr, Progress([&](const std::string& /*stage*/, double /*fraction*/) { ++reports; })});
    ASSERT_GT(reports, 10);
    for (int stopAt = 1; stopAt < reports; ++stopAt) {
        RunContext context{JobPool(1)};
        context.progress = Progress([&, seen = 0](const std::string& /*stage*/, double /*fraction*/) mutable {
            if (++seen == stopAt)
                context.progress.cancel();
        });
        EXPECT_THROW(run(sample, context), Cancelled) << stopAt;
    }
}

TEST(ChoiceStudy, TheExportRepeatsTheRunAndItsPredictionsGiveItsScores) {
    const ScratchFolder folder;
    SampleStudy sample = choiceSample(300);
    sample.study.set("ensembles.1.name", "../=gate");
    folder.write(sample.file, toCsv(sample.table));
    const Result result = runStudy(loadStudy(folder.write("mine.toml", toToml(sample.study))));
    const Path out = folder.path() / "out";
    for (const Path& file : exportCsv(result, out))
        EXPECT_EQ(file.parent_path(), out);
    EXPECT_EQ(scoresOf(runStudy(loadStudy(out / "study.toml"))), readFile(out / "scores.csv"));
    EXPECT_THAT(readCsv(out / "scores.csv").names(),
                ElementsAre("model", "sample", "segment", "metric", "value", "sd"));
    EXPECT_THAT(readCsv(out / "weights.csv").names(), ElementsAre("ensemble", "distance", "model", "weight"));
    EXPECT_THAT(textsOf(readCsv(out / "timings.csv").column("stage")),
                testing::IsSupersetOf({"read", "prepare", "mnl", "report"}));
    const Numbers logLikelihoods =
        evaluateNumbers("(sample == 'test') * log(if(actual == 'walk', `mlp:walk`, if(actual == "
                        "'cycle', `mlp:cycle`, if(actual == 'car', `mlp:car`, `mlp:transit`))))",
                        readCsv(out / "predictions.csv"));
    EXPECT_NEAR(toVector(logLikelihoods).sum(), result.score("mlp", "test", "all", "log_likelihood"), 1e-8);
}

TEST(ChoiceStudy, TheExportSparesTheUsersOwnFiles) {
    const ScratchFolder folder;
    SampleStudy sample = withLogitOnly(choiceSample(100));
    sample.study.set("data.files", Value::list({"shares.csv"}));
    const std::string data = toCsv(sample.table);
    const std::string study = "# My notes\n" + toToml(sample.study);
    folder.write("shares.csv", data);
    const Result result = runStudy(loadStudy(folder.write("study.toml", study)));
    EXPECT_THAT(errorOf([&] { exportCsv(result, folder.path()); }), HasSubstr("would replace the data file"));
    EXPECT_EQ(readFile(folder.path() / "shares.csv"), data);
    EXPECT_EQ(readFile(folder.path() / "study.toml"), study);
}

TEST(ChoiceGuess, FindsRolesAlternativesAndAttributesFromNames) {
    const SampleStudy sample = choiceSample(100);
    Study study = Study::ofKind("choice");
    findRecipe("choice").suggest(study, sample.table);
    EXPECT_EQ(study.get("choice.chosen").text(), "mode");
    EXPECT_EQ(study.get("choice.group").text(), "household");
    EXPECT_EQ(study.get("choice.distance").text(), "distance_km");
    EXPECT_EQ(study.get("alternatives").text(),
              "name: car, name: cycle; available: av_cycle, name: transit, name: walk");
    EXPECT_EQ(study.get("attributes.0.values"), sample.study.get("attributes.0.values"));
    EXPECT_EQ(study.get("attributes.1.values"), sample.study.get("attributes.1.values"));
}

TEST(ChoiceGuess, FindsTheLongLayoutAndNamesForCodes) {
    Study study = Study::ofKind("choice");
    findRecipe("choice").suggest(study, tableOf("case,alt,chosen,time\n1,a,1,5\n1,b,0,6\n2,a,0,7\n2,b,1,3\n"));
    EXPECT_THAT(study.get("choice").text(), HasSubstr("layout: long; chosen: chosen; case: case; alternative: alt"));
    EXPECT_EQ(study.get("attributes.0.values").text(), "time");
    findRecipe("choice").suggest(study, tableOf("CAR_AV,BUS_AV,BUS_TT,CAR_TT,CHOICE\n1,1,5,6,2\n0,1,7,8,1\n"));
    EXPECT_EQ(study.get("alternatives.1").text(), "name: car; code: 2; available: CAR_AV");
}

} // namespace
} // namespace wayfold::test
