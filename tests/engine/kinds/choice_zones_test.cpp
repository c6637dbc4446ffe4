#include "engine/result/map.h"
#include "engine/run/new_study.h"
#include "engine/run/recipe.h"
#include "engine/run/studies.h"
#include "engine/study/edits.h"
#include "engine/study/study_toml.h"
#include "engine/table/csv_writer.h"
#include "engine/table/table_builder.h"
#include "tests/support/choice_support.h"
#include "tests/support/region_support.h"

#include <cmath>
#include <map>
#include <numbers>

namespace wayfold::test {
namespace {

const Strings townModes = {"walk", "bike", "transit", "car"};

/// The sample's trips, with distance as their only trait.
void describeByDistance(SampleRegion& region) {
    region.set("attributes = []\ntraits = [{ name = 'distance', value = 'straight_km' }]\nscenarios = []\ndata.files = "
               "['simulated-commuters.csv']");
    region.study.set("region", {});
}

Table countsOf(const Table& trips) {
    std::map<std::pair<double, double>, std::array<int, 4>> counts;
    for (int row = 0; row < trips.rowCount(); ++row)
        ++counts[{trips.column("origin").numbers()[row], trips.column("destination").numbers()[row]}]
                [findName(townModes, trips.column("mode").text(row))];
    TableBuilder table({"origin", "destination", "walk", "bike", "transit", "car"});
    for (const auto& [pair, own] : counts)
        table.add({pair.first, pair.second, own[0], own[1], own[2], own[3]});
    return table.finish();
}

void useCounts(SampleRegion& region) {
    const Table counts = countsOf(readCsv(region.folder.path() / "simulated-commuters.csv"));
    region.study.set("data.files", Value::list({region.folder.write("flows.csv", toCsv(counts)).string()}));
    region.study.set("choice.layout", "counts");
    for (int j = 0; j < 4; ++j)
        region.study.set("alternatives." + std::to_string(j) + ".count", townModes[j]);
}

Study guessedFor(const Table& table) {
    Study study = Study::ofKind("choice");
    findRecipe("choice").suggest(study, table);
    return study;
}

TEST(ChoiceZones, TheStraightDistanceIsBetweenCentroidsAndTwoThirdsOfTheRadiusWithinAZone) {
    const SampleRegion region(500);
    const Table trips = checkStudy(region.study, loadData(region.study)).table;
    for (int row = 0; row < trips.rowCount(); ++row) {
        const auto from = std::div(static_cast<int>(trips.column("origin").numbers()[row]) - 1, 8);
        const auto to = std::div(static_cast<int>(trips.column("destination").numbers()[row]) - 1, 8);
        const double zones = std::hypot(from.quot - to.quot, from.rem - to.rem);
        const double expected = 1.2 * (zones > 0 ? zones : 2.0 / 3 / std::sqrt(std::numbers::pi));
        EXPECT_NEAR(trips.column("straight_km").numbers()[row], expected, 0.005 * expected);
    }
}

TEST(ChoiceZones, APlantedHabitShowsAsResidualsHotSpotsAndACluster) {
    SampleRegion region(8000);
    describeByDistance(region);
    Table trips = readCsv(region.folder.path() / "simulated-commuters.csv");
    const auto isEast = [](double zone) { return (static_cast<int>(zone) - 1) % 8 >= 6; };
    Strings chosen = textsOf(trips.column("mode"));
    for (int row = 0; row < trips.rowCount(); row += 3)
        if (isEast(trips.column("origin").numbers()[row]))
            chosen[row] = "bike";
    trips.put(Column::ofTexts("mode", chosen));
    region.folder.write("simulated-commuters.csv", toCsv(trips));
    const Result result = region.run();
    const Map& map = *result.map;
    const auto layer = [&](const std::string& id) { return map.layers.at(map.positionOf(id)).values; };
    EXPECT_EQ(map.layers.front().id, "residual:bike:origin");
    int hotInTheEast = 0;
    for (const int zone : rowsWhere(map.size(), [&](int i) { return layer("choices:origin")[i] >= 30; })) {
        EXPECT_NEAR(layer("residual:bike:origin")[zone],
                    layer("observed_share:bike:origin")[zone] - layer("modelled_share:bike:origin")[zone], 1e-9);
        EXPECT_EQ(layer("clusters")[zone] == layer("clusters")[31], isEast(zone + 1)) << zone;
        hotInTheEast += layer("spots:residual:bike:origin")[zone] == 1 && isEast(zone + 1);
    }
    EXPECT_GE(hotInTheEast, 6);
    EXPECT_THAT(textsOf(result.table("cluster_summary").table.column("cluster_name")),
                Contains("More bike than modelled"));
    const Numbers arrivals = layer("choices:destination");
    ASSERT_LT(std::ranges::min(arrivals), 30);
    for (int zone = 0; zone < map.size(); ++zone)
        EXPECT_EQ(std::isnan(layer("residual:bike:destination")[zone]), arrivals[zone] < 30);
}

TEST(ChoiceZones, SharesAreComparedByAnyColumn) {
    SampleRegion region;
    region.set("compare.by = ['car_ownership', 'AUTO_TIME']\ntraits = [{ name = 'cars', value = 'car_ownership', "
               "categories = true }]");
    const Table table = region.run().table("shares_by_column").table;
    ASSERT_EQ(table.rowCount(), (3 + 5) * 4);
    // A logit with a constant for each category gives each its shares.
    const Rows byCars = allRows(12);
    EXPECT_THAT(pick(table.numbers("modelled_share"), byCars),
                Pointwise(DoubleNear(1e-6), pick(table.numbers("observed_share"), byCars)));
    EXPECT_NEAR(table.numbers("choices").back(), 400, 10);
}

TEST(Counts, GiveTheEstimatesOfTheTripsWithErrorsClusteredByPair) {
    SampleRegion region(3000);
    describeByDistance(region);
    region.study.set("data.derive", Value::map({{"pair", "100 * origin + destination"}}));
    region.study.set("choice.group", "pair");
    const Result ofTrips = region.run();
    region.study.set("choice.group", {});
    useCounts(region);
    const Result ofCounts = region.run();
    const FitSummary& fit = ofCounts.model("mnl").summary;
    EXPECT_NEAR(fit.likelihood.atEstimate, ofTrips.model("mnl").summary.likelihood.atEstimate, 1e-6);
    EXPECT_EQ(fit.likelihood.observations, 3000);
    EXPECT_EQ(ofCounts.fact("rows_used"), 3000);
    for (const Estimate& estimate : fit.estimates) {
        const Estimate& other = estimateOf(ofTrips, "mnl", estimate.parameter);
        EXPECT_NEAR(estimate.value, other.value, 1e-6);
        EXPECT_NEAR(estimate.standardError, other.standardError, 1e-6);
        EXPECT_NEAR(estimate.robustError, other.robustError, 1e-6);
    }
}

TEST(Counts, ServeEveryLearnerAndTheGateAndSplitsKeepARowWhole) {
    SampleRegion region(1500);
    region.study.set("region", {});
    region.set(R"(traits = []
        scenarios = []
        split.test = 0.2
        models = [{ learner = "mnl" }, { learner = "nested_logit", nests = { slow = ["walk", "bike"] } }, { learner = "dft", memory = false },
                  { learner = "mixed_logit", random = { time = "normal" }, draws = 20 }, { learner = "latent_class" },
                  { learner = "mlp", learning_rate = 0.01 }, { learner = "xgboost", max_depth = 2 }]
        ensembles = [{ method = "distance_gate", repeats = 2 }])");
    useCounts(region);
    const Result result = region.run();
    for (const FittedEntry& model : result.models)
        EXPECT_TRUE(model.isBaseline || result.score(model.name, "train", "all", "mean_log_likelihood") >
                                            result.score("observed_shares", "train", "all", "mean_log_likelihood"))
            << model.name;
    const Table& rows = result.table("predictions").table;
    std::map<std::string, std::string> sampleOfLine;
    for (int row = 0; row < rows.rowCount(); ++row)
        EXPECT_EQ(sampleOfLine.emplace(rows.column("line").text(row), rows.column("sample").text(row)).first->second,
                  rows.column("sample").text(row));
    EXPECT_EQ(toVector(rows.numbers("count")).sum(), 1500);
}

TEST(Counts, ANegativeOneStopsTheStudy) {
    SampleRegion region(500);
    describeByDistance(region);
    useCounts(region);
    region.folder.write("flows.csv", readFile(region.folder.path() / "flows.csv") + "1,64,2,-1,0,3\n");
    EXPECT_THAT(region.error(), HasSubstr("The count “bike” is negative"));
}

TEST(ChoiceGuesses, FindTheWeightAndNumberedColumnsAndGiveADirection) {
    const Study study =
        guessedFor(tableOf("choice,price1,price2,time1,time2,trip_weight\nA,2,3,20,15,1.5\nB,4,1,30,10,0.7\n"));
    EXPECT_EQ(study.get("choice.weight").text(), "trip_weight");
    EXPECT_TRUE(study.get("choice.scale_weights").flag());
    ASSERT_THAT(namesIn(study, "attributes"), ElementsAre("time", "cost"));
    EXPECT_EQ(study.get("attributes.1.values"), Value::map({{"A", "price1"}, {"B", "price2"}}));
    EXPECT_EQ(study.get("attributes.1.direction").text(), "falling");
}

TEST(ChoiceGuesses, SkimsFollowOnceTheCodesHaveNamesAndATraitTakesItsColumnsName) {
    const Table table = tableOf("TOURMODE,AUTO_TIME,WALK_TIME,AGE\n1,5,30,40\n2,6,20,30\n3,7,9,20\n");
    Study study = guessedFor(table);
    const auto edit = [&](const std::string& key, const Value& value) {
        const Study before = study;
        study.set(key, value);
        findRecipe("choice").followEdit(study, before, table);
    };
    for (int j = 0; const char* name : {"drive alone", "shared ride", "walk"})
        edit("alternatives." + std::to_string(j++) + ".name", name);
    EXPECT_EQ(study.get("attributes.0.values"),
              Value::map({{"drive alone", "AUTO_TIME"}, {"shared ride", "AUTO_TIME"}, {"walk", "WALK_TIME"}}));
    edit("traits.0.name", "trait");
    edit("traits.0.value", "AGE");
    EXPECT_THAT(namesIn(study, "traits"), ElementsAre("AGE"));
}

TEST_F(Reference, LeedsGivesItsLikelihoodFromCounts) {
    const Result result = runStudy(loadStudy(referenceFolder() / "studies/region/leeds.toml"));
    EXPECT_NEAR(result.model("mnl").summary.likelihood.atEstimate, -224'668, 1);
    EXPECT_EQ(result.fact("rows_used"), 232'433);
    EXPECT_NEAR(estimateOf(result, "mnl", "distance:walk").value, -0.078, 0.0005);
    EXPECT_NEAR(estimateOf(result, "mnl", "log distance:walk").value, -1.246, 0.0005);
    EXPECT_THAT(result.warnings(), Contains(HasSubstr("E02002401")));
}

TEST_F(Reference, ADropOfExampvilleFindsItsJoinsZonesDemandAndScenario) {
    const Path folder = referenceFolder() / "data/region/exampville";
    const Study study = studyOfFiles(transformed(Strings{"demand.omx", "households.csv.gz", "skims.omx",
                                                         "skims_future.omx", "taz.zip", "tours.csv.gz"},
                                                 [&](const std::string& name) { return folder / name; }),
                                     {}, Progress())
                            .withoutFolders();
    EXPECT_EQ(study.kind(), "choice");
    EXPECT_EQ(study.get("data.join.1.on"), Value::map({{"HOMETAZ", "origin"}, {"DTAZ", "destination"}}));
    EXPECT_EQ(study.get("region.file").text(), "demand.omx");
    EXPECT_EQ(study.get("scenarios.0.files"), Value::map({{"skims.omx", "skims_future.omx"}}));
}

} // namespace

} // namespace wayfold::test
