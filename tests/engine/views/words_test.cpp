#include "engine/fitting/lineup.h"
#include "engine/kinds/delay/sample.h"
#include "engine/project/describe_old_result.h"
#include "engine/released/result_archive.h"
#include "engine/result/contents.h"
#include "engine/result/figure_summary.h"
#include "engine/result/map.h"
#include "engine/result/presentation.h"
#include "engine/run/export.h"
#include "engine/run/recipe.h"
#include "engine/run/studies.h"
#include "tests/support/own_words.h"
#include "tests/support/support.h"
#include "tests/support/zone_support.h"

namespace wayfold::test {
namespace {

Result resultWithLabels() {
    Result result{.labels = {{"gain_of_last_1", "Gain of the last train"}, {"hour", "Hour of the day"}}};
    result.models = {{.name = "average", .method = "average", .label = "Simple average"},
                     {.name = "my_trees", .method = "xgboost", .label = "XGBoost"},
                     {.name = "gate", .method = "distance_gate", .label = "Gate", .givenLabel = "Gate"},
                     {.name = "distance_gate", .method = "distance_gate", .label = "Gate"}};
    return result;
}

Strings shownNamesOf(const Study& study) {
    const Lineup lineup = Lineup::of(findRecipe(study.kind()), study);
    Strings names;
    for (const ModelEntry& model : lineup.models)
        names.push_back(model.shownName());
    for (const EnsembleEntry& ensemble : lineup.ensembles)
        names.push_back(ensemble.shownName());
    return names;
}

TEST(Sentences, GetLabelsForTheirTypedPartsAlone) {
    const Labels labels(resultWithLabels());
    const Sentence sentence =
        "First: " + say(Phrase("“%2” beats “%1” in “%3”"), asModel("my_trees"), asModel("average"), "average") + "; " +
        Sentences(Meaning::Input, {"hour", "average"}).quoted();
    EXPECT_EQ(sentence, "First: “average” beats “my_trees” in “average”; “hour”, “average”");
    EXPECT_EQ(labels.applied(sentence),
              "First: “Simple average” beats “my_trees” in “average”; “Hour of the day”, “average”");
    EXPECT_NE(labels.of(Meaning::Model, "gate"), labels.of(Meaning::Model, "distance_gate"));
}

TEST(Sentences, StayPlainOnceTheyAreEditedAsStrings) {
    Sentence sentence = quotedModel("average");
    sentence.insert(0, "See ");
    EXPECT_EQ(Labels(resultWithLabels()).applied(sentence), "See “average”");
}

TEST(Sentences, OfLearnersHaveQuotedInputsAndSettings) {
    EXPECT_EQ(Labels(resultWithLabels()).applied(asRemarkOfLearner("By the hour, “hour” needs learning_rate = 1.")),
              "By the hour, “Hour of the day” needs Learning rate = 1.");
}

TEST(OldResults, GetTheLabelsAndPlacesThatTheyHad) {
    Result result = resultWithLabels();
    result.verdict = "On average, “average” beats my_trees by the hour.";
    result.method = "hour ≥ 7; gain_of_last_1 ≤ 2; gain_of_last_10";
    result.figures = {{.id = "calibration"}, {.id = "weights_gate"}, {.id = "importance"}};
    result.tables = {{.id = "leaderboard"}, {.id = "forecast", .title = "Forecast"}};
    describeOldResult(result);

    EXPECT_EQ(result.verdict, "On average, “average” beats my_trees by the hour.");
    EXPECT_EQ(presented(result).verdict, "On average, “Simple average” beats my_trees by the hour.");
    EXPECT_EQ(presented(result).method, "Hour of the day ≥ 7; Gain of the last train ≤ 2; gain_of_last_10");
    EXPECT_EQ(keyFigureOf(result)->id, "weights_gate");
    EXPECT_EQ(keyTableOf(result)->id, "leaderboard");
    EXPECT_EQ(exhibitsOf(result, Question::Why).at(0).figure->id, "importance");
    EXPECT_EQ(exhibitsOf(result, Question::WhatNext).at(0).table->id, "forecast");
}

TEST(FigureSummaries, AreComputedFromTheValues) {
    const Panel days{.x = {.categories = {"Mon", "Tue", "Wed"}}};
    EXPECT_EQ(summaryOfForecast(days, {.x = {1, 2, 3}, .y = {10, 20, missing}}, {.x = {1, 2, 3}, .y = {11, 15, 30}}),
              "The forecast is off by 3 on average, and most for Tue, where it says 15 against an actual 20.");
    const Labels none{Study()};
    const Panel ranks{.ranks = {.names = {"a", "b", "c"}, .meanRanks = {1.2, 1.9, 2.9}, .cliques = {{0, 1}}}};
    EXPECT_EQ(presented(Figure{.panels = {ranks}}, none).summary,
              "“a” ranks best, but the test cannot tell it from 1 of the 2 others.");
    EXPECT_EQ(presented(Figure{.panels = {Panel()}}, none).summary, "There are no values to draw.");
}

TEST(FigureSummaries, OfAMapNameItsExtremes) {
    Map map;
    map.names = {"North", "Centre", "South"};
    map.shapes.resize(3);
    EXPECT_EQ(summaryOf(map, MapLayer::ofNumbers("change", "Change", {120, -250, missing}, true)),
              "The values run from -250 in “Centre” to 120 in “North”.");
    EXPECT_EQ(summaryOf(map, MapLayer::ofNumbers("trips", "Trips", {100, 900, 300})),
              "“Centre” has the highest value, 900, against a median of 300.");
}

TEST(Figures, HaveAPanelToDrawEvenWithoutValues) {
    const Figure tastes{.selectors = {{"Model", {"a"}}}, .variants = {Figure()}};
    EXPECT_EQ(presented(tastes, Labels(Study())).variant().panels.size(), 1U);
}

TEST(WordsOfTheUser, StayInTheExportsAndInAStoredRun) {
    const Result fresh = runFromFiles(marketOfOwnWords());
    for (const Result& result : {fresh, resultFromBytes(resultToBytes(fresh), fresh.study)}) {
        const ScratchFolder folder;
        exportCsv(result, folder.path());
        EXPECT_THAT(readFile(folder.path() / "figures.csv"),
                    AllOf(HasSubstr("“test” comes first"), HasSubstr("“train” second")));

        const Result shown = presented(result);
        const Labels labels(result);
        const std::string baseline = labels.of(Meaning::Model, "last_shares");
        EXPECT_NE(baseline, "last_shares");
        EXPECT_THAT(shown.method, AllOf(HasSubstr("“deep”"), HasSubstr("“pivot”"), HasSubstr(baseline)));
        EXPECT_THAT(textsOf(keyTableOf(shown)->table.column("model")), AllOf(Contains("deep"), Contains(baseline)));
        EXPECT_THAT(keyFigureOf(shown)->variant().panels.at(0).y.categories,
                    testing::UnorderedElementsAre("train", "test", "mean", "gate", "last_shares", "max_depth"));
    }
}

TEST(WordsOfTheUser, AZoneMayBeCalledLikeAModel) {
    SampleStudy city = smallCity();
    std::string& shapes = city.sideFiles.at("simulated-zones.geojson");
    const std::string name = runFromFiles(city).map->names.at(0);
    shapes.replace(shapes.find('"' + name + '"') + 1, name.size(), "weekly_profile");

    const Result shown = presented(runFromFiles(city));
    const Figure& correlation = *std::ranges::find(shown.figures, "zone_correlation", &Figure::id);
    EXPECT_THAT(correlation.panels.at(0).x.categories, Contains("weekly_profile"));
    EXPECT_THAT(textsOf(keyTableOf(shown)->table.column("model")), Contains("Weekly profile"));
}

TEST(GivenNames, HaveALabelOnlyInTheEntryOfTheirPreset) {
    Study study = delaySample(2).study;
    applyPreset(study, Preset::Published);
    EXPECT_THAT(shownNamesOf(resolved(study)), AllOf(Contains("Deep networks"), Contains("MSM1")));
    study.set("ensembles", Value::list({Value::map({{"name", "deep"}, {"method", "average"}})}));
    EXPECT_THAT(shownNamesOf(study), AllOf(Contains("deep"), Not(Contains("Deep networks"))));
}

} // namespace
} // namespace wayfold::test
