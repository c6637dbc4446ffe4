#include "engine/learn/cluster/k_means.h"
#include "engine/result/map.h"
#include "engine/run/studies.h"
#include "engine/spatial/autocorrelation.h"
#include "tests/support/support.h"
#include "tests/support/zone_support.h"

namespace wayfold::test {
namespace {

/// Hubert and Arabie's index, from counts of pairs.
double adjustedRandIndex(const Numbers& one, const Numbers& other) {
    double pairs = 0;
    double inOne = 0;
    double inOther = 0;
    double inBoth = 0;
    for (std::size_t i = 0; i < one.size(); ++i)
        for (std::size_t j = 0; j < i; ++j) {
            ++pairs;
            inOne += one[i] == one[j];
            inOther += other[i] == other[j];
            inBoth += one[i] == one[j] && other[i] == other[j];
        }
    const double chance = inOne * inOther / pairs;
    return (inBoth - chance) / ((inOne + inOther) / 2 - chance);
}

TEST(ZoneStudy, ClustersRecoverThePlantedPatternsAndWhatDrivesThem) {
    const Result result = runFromFiles(zoneSample());
    const auto planted = std::find_if(result.map->layers.begin(), result.map->layers.end(),
                                      [](const MapLayer& layer) { return layer.id == "attribute:land_use"; });
    ASSERT_NE(planted, result.map->layers.end());
    EXPECT_GE(adjustedRandIndex(result.table("clusters").table.numbers("cluster"), planted->values), 0.9);
    EXPECT_THAT(result.table("drivers").table.column("attribute").text(0), Not(HasSubstr("income")));
    EXPECT_LT(result.score("stack", "test", "all", "wape"), result.score("last_week", "test", "all", "wape"));
    EXPECT_THAT(result.table("scales").table.numbers("zones"), AllOf(Contains(64), Contains(16)));
    EXPECT_EQ(result.table("forecast").table.rowCount() % 64, 0);
    EXPECT_GT(result.table("forecast").table.column("time").text(0), "2025-03-31");
}

TEST(ZoneStudy, TestStepsInfluenceNoFit) {
    SampleStudy sample = smallCity();
    sample.study.set("models.2", Value::map({{"learner", "gcn_lstm"}, {"max_epochs", 2}}));
    const Result before = runFromFiles(sample);
    Numbers trips = sample.table.numbers("trips");
    for (std::size_t row = trips.size() * 4 / 5; row < trips.size(); ++row)
        trips[row] = 3 * trips[row] + 1;
    sample.table.put(Column::ofNumbers("trips", trips));
    const Result after = runFromFiles(sample);
    EXPECT_NE(before.score("stack", "test", "all", "mae"), after.score("stack", "test", "all", "mae"));
    for (const FittedEntry& model : before.models)
        for (const char* rows : {"train", "validation"})
            EXPECT_EQ(before.score(model.name, rows, "all", "mae"), after.score(model.name, rows, "all", "mae"))
                << model.name;
}

TEST(ZoneStudy, AWideTableForecastsFromTheHorizonAndNoLater) {
    const ScratchFolder folder;
    std::string csv = "a,b\n";
    for (int day = 0; day < 60; ++day)
        csv += std::to_string(day) + "," + std::to_string(3 * day) + "\n";
    folder.write("wide.csv", csv);
    const Result result = runStudy(loadStudy(folder.write("study.toml", R"(
        kind = "zones"
        data.files = ["wide.csv"]
        demand = { layout = "wide", start = 2024-01-01, step = "1d", horizon = 3 }
        models = [{ learner = "persistence" }, { learner = "last_week" }])")));
    EXPECT_DOUBLE_EQ(result.score("persistence", "test", "all", "mae"), 3 * 2);
    EXPECT_DOUBLE_EQ(result.score("last_week", "test", "all", "mae"), 7 * 2);
    EXPECT_EQ(result.map, nullptr);
}

TEST(ZoneStudy, ATorchScriptFileLoadsOnlyWhenTrusted) {
    const ScratchFolder folder;
    SampleStudy sample = smallCity();
    sample.study.set("residuals.features", "torchscript");
    sample.study.set("residuals.model_file", folder.write("model.pt", "no model").string());
    EXPECT_THAT(errorOf([&] { runFromFiles(sample); }), HasSubstr("--trust-model"));
    EXPECT_THAT(errorOf([&] { runFromFiles(sample, {.mayRunCode = true}); }),
                AllOf(HasSubstr("model.pt"), Not(HasSubstr("--trust-model"))));
}

TEST(MoransI, MatchesTheFormulaAndFindsARamp) {
    const auto chain = [](int length) {
        Graph graph(length);
        for (int i = 1; i < length; ++i)
            graph.link(i - 1, i);
        return graph;
    };
    // z = ∓1.5, ∓0.5 and the neighbours' means are ∓0.5, so I = 2 (0.75 + 0.25) / 5.
    EXPECT_NEAR(Autocorrelation({1, 2, 3, 4}, chain(4), 1).global, 0.4, 1e-12);
    EXPECT_NEAR(Autocorrelation({1, 0, 1, 0}, chain(4), 1).global, -1, 1e-12);
    EXPECT_LT(Autocorrelation(evenSteps(0, 1, 30), chain(30), 1).globalP, 0.001);
    EXPECT_THAT(falseDiscoveryAdjusted({0.01, 0.04, 0.03, 0.5}),
                Pointwise(DoubleNear(1e-12), Numbers{0.04, 0.16 / 3, 0.16 / 3, 0.5}));
}

TEST(KMeans, NumbersClustersBySizeAndScoresThem) {
    const Matrix rows = toVector({10, 0, 1, 12, 2});
    const std::vector<int> clusters = kMeans(rows, 2, 1);
    EXPECT_THAT(clusters, ElementsAre(1, 0, 0, 1, 0));
    EXPECT_NEAR(silhouettes(rows, clusters)[0], (9.0 - 2) / 9, 1e-9);
    EXPECT_THAT(kMeans(Matrix::Ones(3, 2), 2, 1), ElementsAre(0, 0, 0));
}

TEST(MapClasses, FollowTheirMethod) {
    EXPECT_THAT(classEdges({0, 1, 10}, Breaks::Equal, false), ElementsAre(0, 2, 4, 6, 8, 10));
    const MapLayer layer = MapLayer::ofNumbers("x", "x", {1, 2, 20, 21, 40, 41, 60, 61, 500, 501, missing});
    std::vector<int> classes;
    for (const double value : layer.values)
        classes.push_back(layer.classOf(value, Breaks::Natural));
    EXPECT_THAT(classes, ElementsAre(0, 0, 1, 1, 2, 2, 3, 3, 4, 4, -1));
}

TEST(MapClasses, ShowNoChangeAsNeitherGainNorLoss) {
    const MapLayer layer = MapLayer::ofNumbers("x", "x", {0, 0, 0, 0, 100, -100, 300, -300}, true);
    const auto classOf = [&](double value) { return layer.classOf(value, Breaks::Natural); };
    EXPECT_THAT(transformed(layer.values, classOf), ElementsAre(2, 2, 2, 2, 3, 1, 4, 0));
}

TEST(ZoneStudy, ZonesThatNeverHaveATripSpoilNeitherTheIntervalsNorTheRanks) {
    SampleStudy city = smallCity();
    city.study.set("data.keep", "origin <= 10 and destination <= 10");
    const Result result = runFromFiles(city);
    // Normal errors need 2.1 times their mean size for 90%.
    EXPECT_LT(result.score("ridge", "test", "all", "half_width"),
              2.6 * result.score("ridge", "test", "with_trips", "mae"));
    EXPECT_GT(result.score("ridge", "test", "all", "coverage"), 0.87);
    EXPECT_EQ(result.score("ridge", "test", "25", "mae"), 0);
    const Table& tests = result.table("rank_tests").table;
    EXPECT_EQ(tests.column("blocks").text(0), "stretches");
    EXPECT_EQ(tests.column("blocks").text(1), "zones");
    EXPECT_EQ(tests.numbers("n_blocks")[1], 10);
}

} // namespace
} // namespace wayfold::test
