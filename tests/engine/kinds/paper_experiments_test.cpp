#include "engine/combine/combiner.h"
#include "engine/kinds/choice/sample.h"
#include "engine/kinds/delay/sample.h"
#include "engine/kinds/shares/sample.h"
#include "engine/kinds/speed/sample.h"
#include "engine/kinds/zones/rows/similar_zones.h"
#include "engine/kinds/zones/sample.h"
#include "engine/kinds/zones/views/scale_clusters.h"
#include "engine/run/studies.h"
#include "engine/study/study_toml.h"
#include "tests/support/choice_support.h"
#include "tests/support/project_support.h"
#include "tests/support/support.h"
#include "tests/support/zone_support.h"

#include <cmath>

namespace wayfold::test {
namespace {

void merge(SampleStudy& sample, const std::string& toml) {
    const Settings more = settingsOfToml(toml);
    for (const std::string& key : more.keys())
        sample.study.set(key, more[key]);
}

SampleStudy withNoveltyGate() {
    SampleStudy sample = choiceSample(700);
    merge(sample, R"(bands = { columns = [{ column = "cost_car", models = [1, 8], ensemble = [1, 9] }] }
        models = [{ learner = "xgboost", max_depth = 3 }, { learner = "mnl" }]
        ensembles = [{ method = "novelty_gate", repeats = 2, regions = 3 }])");
    return sample;
}

TEST(NoveltyGate, NoveltyIsTheMeanDistanceFromTheNearestFiveInStandardDeviations) {
    const Matrix known = toVector({0, 1, 2, 3, 4, 5, 100});
    const Standardiser scaling = Standardiser::of(known);
    const double unit = (scaling.apply(toVector({1})) - scaling.apply(toVector({0})))(0, 0);
    EXPECT_THAT(toNumbers(Novelty(known, scaling).of(toVector({-2, 2})) / unit),
                Pointwise(DoubleNear(1e-5), Numbers{4, 1.2}));
}

TEST(NoveltyGate, TheWeightPassesToTheLogitAsTheInputsLeaveWhatWasObserved) {
    const SampleStudy sample = withNoveltyGate();
    const Result result = run(sample);
    const Combiner& gate = *result.model("novelty_gate").combiner;
    Dataset data = choicesOf(sample);
    EXPECT_GT(gate.weightsFor(data).col(0).mean(), 0.3); // The trees find the effects that the logit lacks.
    const double usual = gate.valuesAlong(data).mean();
    data.features.col(findName(data.featureNames, "cost:car")).array() += 300;
    EXPECT_GT(gate.valuesAlong(data).minCoeff(), 10 * usual);
    EXPECT_GT(gate.weightsFor(data).col(1).minCoeff(), 0.95);
    EXPECT_NEAR((gate.weightsFor(data).rowwise().sum().array() - 1).abs().maxCoeff(), 0, 1e-9);
    EXPECT_EQ(figureCalled(result, "weights_novelty_gate").panels.front().series.size(), 2);
}

TEST(NoveltyGate, TheChoicesOfTestRowsChangeNoFit) {
    SampleStudy sample = withNoveltyGate();
    sample.study.set("split.test", "household % 4 == 0");
    const Result before = run(sample);
    Strings modes = textsOf(sample.table.column("mode"));
    const Numbers households = sample.table.numbers("household");
    for (const int row : rowsWhere(std::ssize(modes), [&](int i) { return std::fmod(households[i], 4) == 0; }))
        modes[row] = "walk";
    sample.table.put(Column::ofTexts("mode", modes));
    expectSameFits(before, run(sample));
}

TEST(ChoiceExperiments, ABandOnAnotherColumnKeepsItsTenthsFromTheFitsAndScoresThemApart) {
    const SampleStudy sample = withNoveltyGate();
    const Result result = run(sample);
    const double fitted = result.fact("rows_used") - result.fact("rows_test");
    EXPECT_NEAR(result.fact("rows_models") / fitted, 0.8, 0.02);
    EXPECT_NEAR(result.fact("rows_ensemble") / fitted, 0.9, 0.02);
    const Table& table = result.table("extrapolation").table;
    EXPECT_THAT(textsOf(table.column("rival")), ElementsAre("xgboost", "mnl"));
    EXPECT_NEAR(table.numbers("gain")[1],
                result.score("novelty_gate", "test", "beyond_bands", "mean_log_likelihood") -
                    result.score("mnl", "test", "beyond_bands", "mean_log_likelihood"),
                1e-12);
    EXPECT_LT(table.numbers("gain_low")[1], table.numbers("gain_high")[1]);
}

TEST(ChoiceExperiments, RepeatedSplitsGiveTheSpreadOfEachScore) {
    SampleStudy sample = withLogitOnly(choiceSample(300));
    sample.study.set("split.test", 0.25);
    const Result once = run(sample);
    sample.study.set("split.repeats", 2);
    const Result twice = run(sample);
    const Table& spread = twice.table("score_spread").table;
    const double first = once.score("mnl", "test", "all", "mean_log_likelihood");
    const double mean = twice.score("mnl", "test", "all", "mean_log_likelihood");
    EXPECT_NE(mean, first);
    EXPECT_NEAR(spread.numbers("sd")[0], std::numbers::sqrt2 * std::abs(first - mean), 1e-12);
    EXPECT_EQ(estimateOf(twice, "mnl", "time").value, estimateOf(once, "mnl", "time").value);
    sample.study.set("split.test", "household < 50");
    EXPECT_THAT(errorOf([&] { run(sample); }), HasSubstr("need a random share"));
}

TEST(ChoiceExperiments, TheSampleOfSixModesHasItsThreeNests) {
    SampleStudy sample = sixModeSample();
    sample.study.set("models", Value::list({sample.study.get("models.0")}));
    merge(sample, "ensembles = []\nbands = {}\nsplit.test = 0");
    const Result result = run(sample);
    for (const char* nest : {"lambda:road", "lambda:public", "lambda:active"}) {
        const Estimate lambda = estimateOf(result, "nested_logit", nest);
        EXPECT_NEAR(lambda.value, 0.6, 3 * lambda.standardError);
        EXPECT_LT(lambda.value + 2 * lambda.standardError, 1);
    }
}

TEST(DelayExperiments, Chapter4WeighsItsLearnersByTheirShareOfExactMinutes) {
    SampleStudy sample = delaySample(20);
    applyPreset(sample.study, Preset::Further);
    EXPECT_EQ(sample.study.get("models").items().size(), 16); // With the baseline of the usual gain.
    sample.study.set("split.repeats", 1);
    merge(sample, "models = [{ learner = 'ridge' }, { learner = 'tree' }]");
    const Result result = run(sample);
    EXPECT_THAT(result.model("ridge").inputs, AllOf(Contains("peak"), Contains("weekend"), Contains("weekday=Sun"),
                                                    Not(Contains("day_of_week")), Not(Contains("dwell"))));
    sample.study.set("delay.features", "basic");
    EXPECT_EQ(result.score("persistence", "test", "all", "mae"),
              run(sample).score("persistence", "test", "all", "mae"));
    const auto exact = [&](const char* model) { return result.score(model, "validation", "all", "exact_minute"); };
    EXPECT_NEAR(result.model("recommended").combiner->weightsAt(Vector::Zero(1))(0, 0),
                exact("ridge") / (exact("ridge") + exact("tree")), 1e-12);
    EXPECT_THAT(figureCalled(result, "critical_difference").variant().title, HasSubstr("Exact minute"));

    for (const Series& shares : figureCalled(result, "punctuality").panels.front().series)
        EXPECT_NEAR(toVector(shares.y).sum(), 100, 1e-6);
    EXPECT_THAT(figureCalled(result, "leg_delays").panels.front().series.front().y,
                Pointwise(DoubleNear(1e-9), result.table("legs").table.numbers("mean_arrival_delay")));
}

TEST(DelayExperiments, APointBetweenOrBeyondTheCategoriesOfAFigureIsExported) {
    const Figure figure{
        .panels = {{.x = {.categories = Strings{"06:00", "06:10"}}, .series = {{.x = {0.2, 2.7, 9}, .y = {1, 2, 3}}}}}};
    EXPECT_THAT(textsOf(figure.toTable().column("x")), ElementsAre("", "06:10", ""));
}

TEST(DelayExperiments, EnsemblesAreFollowedSizeBySize) {
    SampleStudy sample = delaySample(20);
    merge(sample, R"(models = [{ learner = "ridge" }, { learner = "tree" }, { learner = "knn" }, { learner = "lasso" }]
        ensembles = [{ name = "a", method = "average", selection = "accuracy" },
                     { name = "b", method = "average", selection = "diversity", measure = "coincident_failure" }]
        split = { by = "row", repeats = 2 })");
    const Result result = run(sample);
    const std::vector<Series>& curves = figureCalled(result, "ensemble_size").variants.back().panels.back().series;
    const Numbers singles = transformed(Strings{"ridge", "tree", "knn", "lasso"}, [&](const std::string& model) {
        return result.score(model, "test", "all", "mae");
    });
    EXPECT_NEAR(curves.back().y.front(), mean(singles), 1e-12);
    EXPECT_LT(curves.front().low[1], curves.front().y[1]);
    EXPECT_EQ(figureCalled(result, "ranks_over_sizes").variant().panels.front().ranks.names.size(), 3);
    const Table& path = result.table("ensemble_path").table;
    EXPECT_THAT(path.numbers("size"), ElementsAre(1, 2, 3, 4, 1, 2, 3, 4));
    EXPECT_NEAR(path.numbers("mae")[3], path.numbers("mae")[7], 1e-12); // All four, whatever their order.
    EXPECT_GE(path.numbers("cfd")[5], path.numbers("cfd")[1]);
}

TEST(ZoneExperiments, EveryScaleHasItsClustersItsSpreadAndItsTime) {
    SampleStudy sample = zoneSample(64, 15);
    merge(sample, "models = [{ learner = 'ridge' }]\nensembles = []");
    const Result result = runFromFiles(sample);
    const Table& comparison = result.table("scale_comparison").table;
    EXPECT_THAT(comparison.numbers("zones"), ElementsAre(64, 16));
    EXPECT_EQ(comparison.numbers("agreement")[0], 1);
    EXPECT_EQ(comparison.numbers("clusters")[0], result.fact("clusters"));
    EXPECT_EQ(result.table("scale_clusters").table.rowCount(), 80);
    EXPECT_EQ(figureCalled(result, "scale_drivers").variants.size(), 2);
    // Every zone has as many steps, so the mean of their squared errors is that of all.
    const double rmse = result.table("scales").table.numbers("rmse").back();
    EXPECT_NEAR(result.table("scale_spread").table.numbers("mse_mean").back(), rmse * rmse, 1e-6);
    EXPECT_GT(result.table("scale_timings").table.numbers("seconds").front(), 0);
}

TEST(ZoneExperiments, AgreementIsTheAdjustedRandIndex) {
    EXPECT_EQ(adjustedRandIndex({1, 1, 2, 2, missing}, {7, 7, 3, 3, 3}), 1);
    EXPECT_NEAR(adjustedRandIndex({0, 0, 1, 2}, {0, 0, 1, 1}), 4.0 / 7, 1e-12);
    EXPECT_NEAR(adjustedRandIndex({0, 0, 1, 1}, {0, 1, 0, 1}), -0.5, 1e-12);
}

TEST(ZoneExperiments, SimilarZonesAreNeighboursWhateverTheUnits) {
    ZoneSystem zones = ZoneSystem::named({"a", "b", "c", "d", "e"});
    EXPECT_THAT(errorOf([&] { similarityGraph(zones, 1); }), HasSubstr("need zones with attributes"));
    zones.attributes = Table({Column::ofNumbers("people", {1000, 9000, 1400, 1100, missing}),
                              Column::ofNumbers("green", {0.1, 0.9, 0.1, 0.9, missing})});
    EXPECT_THAT(similarityGraph(zones, 1).neighbours, ElementsAre(Rows{2, 3}, Rows{3}, Rows{0}, Rows{0, 1}, Rows{}));
}

TEST(SpeedExperiments, ATypicalDayShowsSpeedAndVolumeOverTheSameHours) {
    const Result result = run(quickSample("speed"));
    const std::vector<Panel>& panels = figureCalled(result, "typical_day").panels;
    EXPECT_EQ(panels.front().series.front().x, panels.back().series.front().x);
    EXPECT_THAT(panels.front().series.front().x, Pointwise(DoubleNear(1e-9), evenSteps(0, 24 - 1.0 / 12, 288)));
}

TEST(ShareExperiments, TheTablesAddUpAndTheStudysOwnWindowGivesItsOwnScore) {
    SampleStudy sample = shareSample();
    merge(sample, "models = [{ learner = 'mnl' }]\nensembles = []");
    sample.study.set("split", Value::map({{"windows", Value::list({1, 2, 3})}}));
    const Result result = runFromFiles(sample);
    const Table& windows = result.table("training_windows").table;
    const Rows own =
        rowsWhere(windows.rowCount(), [&](int row) { return windows.column("model").text(row) == result.recommended; });
    const Numbers errors = pick(windows.numbers("test"), own);
    EXPECT_NEAR(errors.at(1),
                result.score(result.recommended, "test", "all", result.table("verdict").table.column("metric").text(0)),
                1e-9);
    EXPECT_NE(errors.at(0), errors.at(2));
    const Table& all = result.table("market_by_group").table;
    const Rows first = rowsWhere(
        all.rowCount(), [&](int row) { return all.column("grouping").text(row) == all.column("grouping").text(0); });
    EXPECT_NEAR(toVector(pick(all.numbers("sales"), first)).sum(), result.fact("sales"), 1e-6);
    EXPECT_NEAR(toVector(result.table("sales_by_group").table.columns().back().numbers()).sum(), 100, 1e-9);
    sample.study.set("split.windows", Value::list({50}));
    EXPECT_THAT(errorOf([&] { runFromFiles(sample); }), HasSubstr("can have at most"));
}

} // namespace
} // namespace wayfold::test
