#include "engine/combine/combiner.h"
#include "engine/kinds/delay/sample.h"
#include "engine/run/samples.h"
#include "engine/run/studies.h"
#include "engine/table/csv_writer.h"
#include "tests/support/choice_support.h"
#include "tests/support/support.h"

namespace wayfold::test {
namespace {

SampleStudy withRidgeOnly(SampleStudy sample) {
    sample.study.set("models", Value::list({Value::map({{"learner", "ridge"}})}));
    sample.study.set("ensembles", {});
    return sample;
}

/// Makes trains from `day` on reach Central at another time.
SampleStudy withLaterArrivalsChanged(SampleStudy sample, const std::string& day,
                                     const std::string& stations = "'Central'") {
    sample.study.set("data.derive.actual_arrival", "if(date >= '" + day + "' and station in (" + stations +
                                                       ") and train == 'S112', '15:00', actual_arrival)");
    return sample;
}

// The guarantee is for exchangeable rows, which a split by time does not give.
TEST(DelayStudy, IntervalsCoverWhatTheyAimAtOnARandomSplit) {
    SampleStudy sample = withRidgeOnly(delaySample());
    sample.study.set("split", Value::map({{"repeats", 3}}));
    for (const auto& [width, level] : {std::pair{"adaptive", 0.9}, {"adaptive", 0.7}, {"constant", 0.9}}) {
        sample.study.set("intervals", Value::map({{"width", width}, {"level", level}}));
        const Result result = run(sample);
        EXPECT_NEAR(result.score("ridge", "test", "all", "coverage"), level, 0.02);
        const double ratio = result.score("ridge", "test", "Parkway → Central", "half_width") /
                             result.score("ridge", "test", "Harbour → Millbrook", "half_width");
        EXPECT_EQ(ratio > 1.1, std::string(width) == "adaptive") << ratio;
    }
}

TEST(DelayStudy, TheSampleBeatsPersistenceAndHasEveryFigure) {
    const Result result = run(makeSample("delay"));
    EXPECT_LT(result.score("recommended", "test", "all", "mae"),
              0.6 * result.score("persistence", "test", "all", "mae"));

    EXPECT_GT(result.score("recommended", "test", "Parkway → Central", "n"), 200);
    EXPECT_THAT(result.model("average").members, Not(Contains("persistence")));
    EXPECT_THAT(result.warnings(), IsEmpty());
    Strings figures;
    for (const Figure& figure : result.figures)
        figures.push_back(figure.id);
    EXPECT_THAT(figures, ElementsAre("critical_difference", "errors_by_segment", "residual_heatmap",
                                     "predicted_against_actual", "importance", "running_train", "journey",
                                     "punctuality", "leg_delays", "time_distance", "ensemble_size", "ranks_over_sizes",
                                     "diversity", "late_calibration", "delay_build_up", "effects"));
    EXPECT_EQ(figureCalled(result, "importance").panels[0].y.categories.front(), "departure_delay");
    const Strings& ranked = figureCalled(result, "critical_difference").variant().panels[0].ranks.names;
    EXPECT_THAT(Strings(ranked.end() - 2, ranked.end()), ElementsAre("persistence", "usual_level"));

    EXPECT_EQ(figureCalled(result, "ensemble_size").variant().panels[1].series[0].y.size(), 5U);
}

TEST(DelayStudy, TestRowsInfluenceNothing) {
    SampleStudy sample = delaySample(30);
    sample.study.set("split.test_from", "2025-02-01");
    sample.study.set("ensembles.4.method", "stacking");
    sample.study.set("ensembles.5.method", "distance_gate");
    const Result before = run(sample);
    const Result after = run(withLaterArrivalsChanged(sample, "2025-02-01"));
    expectSameFits(before, after);
    EXPECT_NE(before.score("ridge", "test", "all", "mae"), after.score("ridge", "test", "all", "mae"));
    EXPECT_EQ(before.score("ridge", "validation", "all", "half_width"),
              after.score("ridge", "validation", "all", "half_width"));
}

TEST(DelayStudy, AChainedForecastStartsFromTheOneStepForecastAndNeverPeeks) {
    SampleStudy sample = withRidgeOnly(delaySample(30));
    sample.study.set("split.test_from", "2025-02-04");
    sample.study.set("data.keep", "date < '2025-02-04' or train == 'S112'");
    const Result result = run(sample);
    const Panel& panel = figureCalled(result, "journey").variant().panels[0];
    const Table& predictions = result.table("predictions").table;
    EXPECT_NEAR(panel.series[1].y[1],
                predictions.numbers("ridge")[findName(textsOf(predictions.column("sample")), "test")], 1e-6);
    EXPECT_FALSE(toVector(panel.series[1].y).hasNaN());
    const Result changed = run(withLaterArrivalsChanged(sample, "2025-02-04", "'Parkway', 'Central'"));
    EXPECT_EQ(figureCalled(changed, "journey").variant().panels[0].series[1].y, panel.series[1].y);
    EXPECT_NE(figureCalled(changed, "journey").variant().panels[0].series[0].y.back(), panel.series[0].y.back());
}

TEST(DelayStudy, RepeatedSplitsKeepJourneysWholeAndBecomeBlocks) {
    SampleStudy sample = withRidgeOnly(delaySample(20));
    sample.study.set("split", Value::map({{"repeats", 3}}));
    sample.study.set("ranking", Value::map({{"blocks", "repeats"}, {"test", "wilcoxon"}}));
    const Result result = run(sample);
    const Table& rows = result.table("predictions").table;
    std::map<std::string, std::set<std::string>> samplesOf;
    for (int row = 0; row < rows.rowCount(); ++row)
        if (const std::string when = rows.column("planned_departure").text(row); when.substr(11) > "05")
            samplesOf[rows.column("journey").text(row) + when.substr(0, 10)].insert(rows.column("sample").text(row));
    for (const auto& [journey, samples] : samplesOf)
        EXPECT_EQ(samples.size(), 1U) << journey;
    EXPECT_NEAR(result.fact("rows_validation") / result.fact("legs"), 0.15, 0.01);
    EXPECT_GT(result.table("scores").table.numbers("sd")[1], 0);
    EXPECT_THAT(figureCalled(result, "critical_difference").variant().caption,
                AllOf(HasSubstr("over 3 blocks"), HasSubstr("too few"), HasSubstr("not independent")));
    EXPECT_THAT(result.warnings(), ElementsAre(HasSubstr("Split by time for a true forecast")));
}

TEST(DelayStudy, SaysWhatASplitLacks) {
    for (const auto& edit : std::vector<std::tuple<std::string, Value, std::string>>{
             {"split.test_from", "2030-01-01", "No test rows are left. The data run from 2025-01-06 to 2025-01-15"},
             {"split.validation_from", "2020-01-01", "No training rows"},
             {"split.test_from", "soon", "not a date"},
             {"data.keep", "date == '2025-01-06'", "at least 3 days, and there are 1"},
             {"delay.date", {}, "The times have no dates"},
             {"delay.planned_arrival", "station", "where a date or a time is needed"},
             {"delay.layout", "detect", "not Darwin or HSP files"}}) {
        SampleStudy sample = withRidgeOnly(delaySample(10));
        sample.study.set(std::get<0>(edit), std::get<1>(edit));
        EXPECT_THAT(errorOf([&] { run(sample); }), HasSubstr(std::get<2>(edit)));
    }
}

TEST(DelayStudy, ReadsWeatherAndStationsFromTheirOwnFiles) {
    const ScratchFolder folder;
    SampleStudy sample = withRidgeOnly(delaySample(10));
    const auto fileWith = [&](const char* name, const char* text) { return folder.write(name, text).string(); };
    sample.study.set("delay.weather", Value::map({{"file", fileWith("w.csv", "t,wind\n2025-01-01,3\n2025-01-10,8\n")},
                                                  {"time", "t"},
                                                  {"max_age_hours", 1000}}));
    sample.study.set("delay.locations",
                     Value::map({{"file", fileWith("s.csv", "id,y,x\nharbour,52,1\nMillbrook,53,1\n")},
                                 {"id", "id"},
                                 {"lat", "y"},
                                 {"lon", "x"}}));
    const Result result = run(sample);
    EXPECT_EQ(result.sources.size(), 2U);
    EXPECT_THAT(figureCalled(result, "importance").panels[0].y.categories, Contains("weather:wind"));
    EXPECT_NEAR(result.table("legs").table.numbers("km")[0], 111.2, 0.01);
    sample.study.set("delay.weather.tim", "t");
    EXPECT_THAT(errorOf([&] { run(sample); }), HasSubstr("nearest known key is “time”"));
}

TEST(DelayStudy, AReadyMadeTableWorksWithAnyTarget) {
    SampleStudy sample{.table = readCsv(fixture("regression.csv")), .study = parseStudy(R"toml(kind = "delay"
        data.derive = { side = "if(x3 > 0, 'up', 'down')", far = "x2 * x2", none = "0 * y" }
        delay = { layout = "table", target = "y", inputs = ["x0", "x1", "side"], place = "side", per_leg = true }
        models = [{ learner = "linear" }, { learner = "knn" }]
        ensembles = [{ method = "distance_gate", over = "far", repeats = 1 }])toml")};
    const Result result = run(sample);
    EXPECT_EQ(result.baseline().name, "mean");
    EXPECT_GT(result.score("linear", "test", "up", "r2"), 0.5);
    EXPECT_EQ(result.model("distance_gate").combiner->dependsOn(), "far");
    EXPECT_THAT(figureCalled(result, "importance").panels[0].y.categories,
                testing::UnorderedElementsAre("x0", "x1", "side"));
    sample.study.set("delay.target", "none");
    EXPECT_THAT(errorOf([&] { run(sample); }), HasSubstr("The target is 0 in all"));
}

TEST(DelayStudy, EveryPresetHasPersistenceAndARecommendedEnsemble) {
    for (const Choice& preset : presetChoices()) {
        const Study study = resolved(parseStudy("kind = 'delay'\npreset = '" + preset.id + "'"));
        EXPECT_EQ(study.get("models").items().back()["learner"].text(), "persistence");
        EXPECT_EQ(study.get("ensembles").items().back()["name"].text(), "recommended");
    }
}

double legsIn(const std::string& file) {
    Study study = Study::ofKind("delay");
    study.set("data.files", Value::list({(referenceFolder() / "data/rail" / file).string()}));
    const LoadedTable data = loadData(study);
    EXPECT_EQ(likeliestRecipe(data.table).id(), "delay");
    findRecipe("delay").suggest(study, data.table);
    study.set("split", Value::map({{"by", "row"}, {"test", 0.2}, {"validation", 0.2}}));
    return runStudy(study, data).fact("legs");
}

TEST_F(Reference, EveryRailLayoutLoads) {
    EXPECT_GT(legsIn("hsp/2022_service_details_London_to_Norwich.csv.gz"), 5000);
    EXPECT_GT(legsIn("hsp/2022_service_details_Norwich_to_London.csv.gz"), 30000);
    EXPECT_EQ(legsIn("other/NRCH_2017_1_blank_columns.csv"), legsIn("norwich/*2017_1_1.csv.gz"));
    EXPECT_GT(legsIn("other/istdaten_excerpt.csv"), 20);
    EXPECT_EQ(legsIn("other/services_format_sample.csv"), 11);
}

TEST_F(Reference, NorwichLegsAndPersistence) {
    Study study = loadStudy(referenceFolder() / "studies/norwich-live.toml");
    study.set("preset", {});
    study.set("intervals.width", "constant");
    const Result result = runStudy(study);
    EXPECT_NEAR(result.fact("legs"), 123275, 0.02 * 123275);
    EXPECT_EQ(result.fact("rows_test"), 21517);
    EXPECT_NEAR(result.score("persistence", "test", "all", "r2"), 0.709, 0.0005);
    EXPECT_NEAR(result.score("persistence", "test", "all", "mae"), 1.563, 0.0005);
}

} // namespace
} // namespace wayfold::test
