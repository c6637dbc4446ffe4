#include "engine/explain/explanation_views.h"
#include "engine/kinds/choice/sample.h"
#include "engine/kinds/delay/sample.h"
#include "engine/kinds/shares/sample.h"
#include "engine/kinds/speed/sample.h"
#include "engine/learn/registry.h"
#include "engine/released/result_archive.h"
#include "engine/result/map.h"
#include "engine/result/presentation.h"
#include "engine/run/explainer.h"
#include "engine/run/export.h"
#include "engine/run/studies.h"
#include "tests/support/choice_support.h"
#include "tests/support/noise_studies.h"
#include "tests/support/support.h"
#include "tests/support/zone_support.h"

namespace wayfold::test {
namespace {

/// A run whose files stay for as long as it lives.
struct KeptRun {
    explicit KeptRun(const SampleStudy& sample)
        : result(std::make_shared<const Result>(runStudy(loadStudy(writeSample(sample, folder.path()))))) {}

    ScratchFolder folder;
    std::shared_ptr<const Result> result;
};

SampleStudy withOnly(SampleStudy sample, const Value& model) {
    sample.study.set("models", Value::list({model}));
    sample.study.set("ensembles", Value::list());
    return sample;
}

/// The change of the effect for one unit of the input, from the first edge to the last. 0 without a curve.
double slopeOf(const Result& result, const std::string& input, int series = 0) {
    for (const Figure& page : figureCalled(result, "effects").variants)
        for (const Panel& panel : page.panels)
            if (const Series& curve = panel.series[series]; panel.title == input)
                return (curve.y.back() - curve.y.front()) / (curve.x.back() - curve.x.front());
    return 0;
}

std::string strongestInput(const Result& result) {
    return figureCalled(result, "effects").variants.front().panels.front().title;
}

double sumOf(const Explanation& explanation) {
    double sum = explanation.start;
    for (const Explanation::Contribution& part : explanation.contributions)
        sum += part.amount;
    return sum;
}

class Explanations : public testing::TestWithParam<const char*> {};
INSTANTIATE_TEST_SUITE_P(Kinds, Explanations, testing::Values("choice", "delay", "zones", "speed", "shares"));

TEST_P(Explanations, OfEveryLearnerAddUpToItsPredictionAfterTheRunWasStored) {
    SampleStudy sample = std::string(GetParam()) == "choice" ? choiceSample(100) : noiseStudy(GetParam(), 1, 1);
    sample.study.set("data.files", Value::list({sample.file}));
    const Task task = findRecipe(GetParam()).task();
    std::vector<Value> models;
    for (const Learner& learner : learners()) {
        if (!serves(learner.task, task) || (learner.task != task && learner.id != "xgboost"))
            continue;
        Value& entry = models.emplace_back(Value::map({{"learner", learner.id}}));
        if (findName(idsOf(learner.parameters), "nests") >= 0)
            entry.set("nests", Value::map({{"active", Value::list({"walk", "cycle"})}}));
        if (learner.id == "mixed_logit")
            entry.set("random", Value::map({{"time", "normal"}}));
        if (findName(idsOf(learner.parameters), "max_epochs") >= 0)
            entry.set("max_epochs", 2);
    }
    std::erase_if(models, [](const Value& entry) { return entry["learner"].text() == "auto"; });
    sample.study.set("models", Value::list(models));
    sample.study.set("ensembles",
                     Value::list({Value::map({{"method", task == Task::Series ? "following" : "average"}})}));
    const KeptRun run(sample);
    const Explainer explainer(
        std::make_shared<const Result>(resultFromBytes(resultToBytes(*run.result), run.result->study)));

    const Table& predictions = run.result->table("predictions").table;
    const int row = predictions.rowCount() - 1;
    const double unit = task == Task::Choice || task == Task::Shares ? 100 : 1;
    int explained = 0;
    for (const FittedEntry& model : run.result->models) {
        const Column* own = predictions.find(
            task == Task::Choice ? model.name + ":" + predictions.column("actual").text(row) : model.name);
        if (!own)
            continue;
        const Explanation explanation = explainer.explain({row, model.name});
        const double expected = unit * own->numbers()[row];
        EXPECT_NEAR(sumOf(explanation), expected, 1e-4 * (1 + std::abs(expected))) << model.name;
        if (task != Task::Choice && !model.combiner) {
            EXPECT_EQ(explanation.isExact, model.method == "xgboost") << model.name;
        }
        ++explained;
    }
    EXPECT_GE(explained,
              std::ssize(models) - (task == Task::Shares ? 1 : 0)); // Its baselines have no shares of products.
    EXPECT_THAT(errorOf([&] { explainer.explain({row + 1}); }), HasSubstr("There is no row"));
    EXPECT_THAT(errorOf([&] { explainer.explain({row, "absent"}); }), HasSubstr("no model “absent”"));
}

TEST(Explained, ChoicesFallWithTheirOwnTimeAsPlantedAndUnitsReachTheValueOfTime) {
    const ChoiceTruth truth{.hiddenEffects = 0};
    SampleStudy sample = withOnly(choiceSample(3000, truth), Value::map({{"learner", "mnl"}}));
    sample.study.set("units.money", "€");
    sample.study.set("explain.rows", Value::list({1, 7}));
    const KeptRun run(sample);
    const Result& result = *run.result;

    // ∂P/∂x = β P (1 − P) for its own time, so time and cost keep the ratio of their coefficients but for the rows'
    // weights.
    constexpr int car = 3;
    EXPECT_THAT(slopeOf(result, "time:car", car),
                AllOf(testing::Lt(100 * truth.time * 0.1), testing::Gt(100 * truth.time * 0.25)));
    EXPECT_THAT(slopeOf(result, "cost:car", car),
                AllOf(testing::Lt(100 * truth.cost * 0.1), testing::Gt(100 * truth.cost * 0.25)));
    EXPECT_GT(slopeOf(result, "time:transit", car), 0);

    const ResultTable& values = result.table("values_of_time");
    EXPECT_EQ(values.styles.back().label, "Value of time (€/h)");
    EXPECT_NEAR(values.table.numbers("per_hour")[0], 60 * truth.time / truth.cost, 3);
    EXPECT_EQ(Labels(result).of(Meaning::Input, "distance_km"), "Distance (km)");

    exportCsv(result, run.folder.path() / "out");
    const Table exported = readCsv(run.folder.path() / "out/explanations.csv");
    EXPECT_THAT(textsOf(exported.column("input")), Contains("time:car"));
    EXPECT_THAT(exported.numbers("row"), AllOf(Contains(1), Contains(7)));
    EXPECT_THAT(textsOf(readCsv(run.folder.path() / "out/figures.csv").column("figure")), Contains("explanation_7"));
}

TEST(Explained, AUnitIsNotGuessedForARescaledColumn) {
    SampleStudy sample = withOnly(choiceSample(300), Value::map({{"learner", "mnl"}}));
    const Value formulas = sample.study.get("attributes.0.values");
    for (const std::string& alternative : formulas.keys())
        sample.study.set("attributes.0.values." + alternative, formulas[alternative].text() + " / 100");
    EXPECT_FALSE(runFromFiles(sample).table("values_of_time").table.find("per_hour"));
}

TEST(Explained, ADelayCarriesOnAndALateTrainIsLateBecauseItLeftLate) {
    const KeptRun run(withOnly(delaySample(), delaySample().study.get("models.4")));
    EXPECT_EQ(strongestInput(*run.result), "departure_delay");
    EXPECT_NEAR(slopeOf(*run.result, "departure_delay"), 1, 0.12);
    EXPECT_GT(slopeOf(*run.result, "gain_of_last_3") + slopeOf(*run.result, "gain_of_last_1"),
              0.2); // Restrictions last.
    EXPECT_NEAR(slopeOf(*run.result, "day_of_month"), 0, 0.02);

    const int latest = risingOrder(run.result->table("predictions").table.numbers("xgboost")).back();
    EXPECT_EQ(Explainer(run.result).explain({latest}).contributions.front().input, "departure_delay");
}

TEST(Explained, SharesMoveWithThePlantedTermsAlone) {
    const Result result =
        runFromFiles(withOnly(shareSample(), Value::map({{"learner", "mnl"}, {"selection", "forward"}})));
    EXPECT_LT(slopeOf(result, "price"), 0);
    EXPECT_GT(slopeOf(result, "power"), 0);
    EXPECT_GT(slopeOf(result, "ln(versions)"), 0);
    EXPECT_EQ(slopeOf(result, "market:last_share"), 0);
}

TEST(Explained, SpeedsFollowTheStationDownstream) {
    SampleStudy sample = speedSample();
    sample.study.set("speed.inputs", Value::list());
    const Result result = runFromFiles(sample);
    EXPECT_GT(slopeOf(result, "neighbours=7 t"), 0.2); // Waves run upstream, from 7 to 6.
    EXPECT_GT(slopeOf(result, "neighbours=7 t"), 2 * std::abs(slopeOf(result, "neighbours=4 t")));
}

TEST(Explained, AModelOfTheSeriesItselfIsMovedByTheStepsThatItReads) {
    SampleStudy sample = withOnly(smallCity(), Value::map({{"learner", "last_week"}}));
    sample.study.set("verdict.model", "last_week");
    const KeptRun run(sample);
    EXPECT_EQ(figureCalled(*run.result, "importance").panels[0].y.categories, Strings{"past:week_before"});
    EXPECT_GT(slopeOf(*run.result, "past:week_before"), 0);
    Strings inputs;
    for (const auto& part : Explainer(run.result).explain({run.result->map->rows.back()}).contributions)
        inputs.push_back(part.input);
    EXPECT_THAT(inputs, testing::UnorderedElementsAre("past:usual", "past:week_before"));
}

TEST(Explained, TheZoneSamplesClustersAreNamedAfterTheirPlantedPatternsAndAFailureIsConfirmed) {
    const Result result = runFromFiles(withOnly(zoneSample(), Value::map({{"learner", "xgboost"}})));
    const Map& map = *result.map;
    const std::map<std::string, std::string> planted = {
        {"offices", "Mornings"}, {"nightlife", "Nights"}, {"parks", "Weekend daytime"}};
    const MapLayer& uses = map.layers.at(map.positionOf("attribute:land_use"));
    const Clustering& three = map.clusterings.at(1);
    for (const ClusterCard& card : three.cards) {
        for (const int zone : card.typical)
            EXPECT_EQ(card.name, planted.at(uses.classes[static_cast<int>(uses.values[zone])]));
        EXPECT_THAT(card.stability, HasSubstr("It is stable"));
        EXPECT_EQ(card.week.panels[0].y.categories.front(), "Mon");
    }
    EXPECT_THAT(three.layer.classes, Contains(testing::MatchesRegex("Nights, [0-9]+ zones")));
    const std::vector<ClusterCard>& tooMany = map.clusterings.back().cards;
    EXPECT_TRUE(std::any_of(tooMany.begin(), tooMany.end(), [](const ClusterCard& card) {
        return card.stability.find("not stable") != std::string::npos;
    }));

    const Table& failures = result.table("failures").table;
    EXPECT_EQ(failures.column("confirmed").text(0), "yes");
    EXPECT_GT(failures.numbers("ratio_test")[0], 1.5);
}

TEST(Explained, AClusterThatIsForecastTooHighIsCalledSo) {
    SampleStudy sample = withOnly(smallCity(), Value::map({{"learner", "weekly_profile"}}));
    sample.study.set("verdict.model", "weekly_profile");
    Numbers trips = sample.table.numbers("trips");
    for (std::size_t row = trips.size() * 4 / 5; row < trips.size(); ++row)
        trips[row] = std::round(0.7 * trips[row]);
    sample.table.put(Column::ofNumbers("trips", trips));
    const Result result = runFromFiles(sample);
    for (const ClusterCard& card : result.map->clusterings.front().cards)
        EXPECT_THAT(card.bias, testing::EndsWith("% too high."));
}

} // namespace
} // namespace wayfold::test
