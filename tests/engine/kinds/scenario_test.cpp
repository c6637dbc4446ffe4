#include "engine/run/studies.h"
#include "tests/support/choice_support.h"
#include "tests/support/support.h"

namespace wayfold::test {
namespace {

/// The values of `column` in the rows of the model mnl.
Numbers ofLogit(const Result& result, const std::string& id, const std::string& column) {
    const Table& table = result.table(id).table;
    return pick(table.numbers(column),
                rowsWhere(table.rowCount(), [&](int row) { return table.column("model").text(row) == "mnl"; }));
}

Result runScenario(Value scenario, SampleStudy sample = withLogitOnly(choiceSample(400))) {
    scenario.set("name", "change");
    sample.study.set("scenarios", Value::list({scenario}));
    return run(sample);
}

TEST(Scenarios, ScalingEqualsSettingAndReachesDerivedColumns) {
    const Result scaled = runScenario(Value::map({{"scale", Value::list({"cost_car"})}, {"factor", 1.01}}));
    SampleStudy derived = withLogitOnly(choiceSample(400));
    derived.study.set("data.derive", Value::map({{"driving", "cost_car + 0"}}));
    derived.study.set("attributes.1.values.car", "driving");
    const Result set = runScenario(Value::map({{"set", Value::map({{"cost_car", "cost_car * 1.01"}})}}), derived);
    const Numbers after = ofLogit(scaled, "scenarios", "forecast");
    EXPECT_THAT(ofLogit(set, "scenarios", "forecast"), Pointwise(DoubleNear(1e-8), after));
    const double change = after[3] / ofLogit(scaled, "scenarios", "base")[3] - 1;
    EXPECT_LT(change, 0);
    EXPECT_NEAR(ofLogit(scaled, "elasticities", "elasticity:car").back(), 100 * change, 0.005);
}

TEST(Scenarios, ARemovedAlternativePassesItsTripsOn) {
    const Numbers after = ofLogit(runScenario(Value::map({{"remove", Value::list({"car"})}})), "scenarios", "forecast");
    EXPECT_EQ(after[3], 0);
    EXPECT_NEAR(toVector(after).sum(), 2000, 1e-8);
}

TEST(Scenarios, MayTakeWhatWasChosenOffOffer) {
    const Numbers removed =
        ofLogit(runScenario(Value::map({{"remove", Value::list({"cycle"})}})), "scenarios", "forecast");
    EXPECT_THAT(ofLogit(runScenario(Value::map({{"set", Value::map({{"av_cycle", "0"}})}})), "scenarios", "forecast"),
                Pointwise(DoubleNear(1e-8), removed));
}

TEST(Scenarios, ChangesFollowOneAnotherAndKeepToTheirCondition) {
    const auto change = [](const char* key, double amount, const Value& where) {
        return Value::map({{"scale", Value::list({"cost_car"})}, {key, amount}, {"where", where}});
    };
    const Result steps = runScenario(
        Value::map({{"changes", Value::list({change("add", 2, "cost_car > 1"), change("factor", 3, {})})}}));
    const Result once =
        runScenario(Value::map({{"set", Value::map({{"cost_car", "3 * (cost_car + 2 * (cost_car > 1))"}})}}));
    EXPECT_THAT(ofLogit(steps, "scenarios", "forecast"),
                Pointwise(DoubleNear(1e-8), ofLogit(once, "scenarios", "forecast")));

    const Numbers some =
        ofLogit(runScenario(Value::map({{"remove", Value::list({"car"})}, {"where", "household <= 200"}})), "scenarios",
                "forecast");
    const Numbers today = ofLogit(once, "scenarios", "base");
    EXPECT_NEAR(some[3] / today[3], 0.5, 0.1);
}

TEST(Scenarios, AnAmountWithoutAFactorIsPointedOut) {
    EXPECT_THAT(runScenario(Value::map({{"scale", Value::list({"cost_car"})}, {"add", 2}})).warnings(),
                Contains(HasSubstr("also rise by 10%")));
}

TEST(WillingnessToPay, IsGivenForEveryAttributeAndAlsoWhereAnAlternativeIsFree) {
    SampleStudy sample = withLogitOnly(choiceSample(400));
    sample.study.set("attributes.2",
                     Value::map({{"name", "hills"}, {"values", Value::map({{"cycle", "household % 2"}})}}));
    const Result result = run(sample);
    const Table& table = result.table("willingness_to_pay").table;
    ASSERT_THAT(textsOf(table.column("attribute")), ElementsAre("time", "hills"));
    const double perCost = estimateOf(result, "mnl", "cost").value;
    EXPECT_NEAR(table.numbers("value")[0], estimateOf(result, "mnl", "time").value / perCost, 1e-9);
    EXPECT_NEAR(table.numbers("value")[1], estimateOf(result, "mnl", "hills").value / perCost, 1e-9);
    EXPECT_EQ(table.column("alternatives").text(0), "walk, cycle, transit, car");
}

TEST(Scenarios, RowsBeyondTheFittedRangeAreNamed) {
    const Result result =
        runScenario(Value::map({{"set", Value::map({{"time_car", "if(household == 2, 9999, time_car)"}})}}));
    const Strings outside = textsOf(result.table("scenario_rows").table.column("outside_range:change"));
    EXPECT_EQ(std::count(outside.begin(), outside.end(), "time:car"), 5);
    EXPECT_EQ(std::count(outside.begin(), outside.end(), ""), 1995);
}

TEST(Scenarios, FaultsNameTheirCause) {
    const auto errorFor = [](const char* key, const Value& value) {
        return errorOf([&] { runScenario(Value::map({{key, value}})); });
    };
    EXPECT_THAT(errorFor("set", Value::map({{"cost_cra", "1"}})), HasSubstr("“cost_car”"));
    EXPECT_THAT(errorFor("set", Value::map({{"cost_car", "log(-1)"}})), HasSubstr("unusable"));
    EXPECT_THAT(errorFor("changes", Value::list({Value::map({{"add", 2}})})), HasSubstr("unfinished"));
    EXPECT_THAT(errorFor("files", Value::map({{"skims.omx", "other.omx"}})), HasSubstr("does not join"));
    EXPECT_THAT(errorFor("remove", Value::list({"tram"})), HasSubstr("“tram”"));
}

TEST(ValuesOfTime, RecoverTheTruthAndAgreeWithAReparametrisedModel) {
    SampleStudy sample = withLogitOnly(choiceSample(2000, {.hiddenEffects = 0}));
    const Result result = run(sample);
    const double value = ofLogit(result, "values_of_time", "value").front();
    const double error = ofLogit(result, "values_of_time", "std_error").front();
    EXPECT_NEAR(value, ChoiceTruth().time / ChoiceTruth().cost, 3 * error);
    EXPECT_THAT(result.warnings(), Not(Contains(HasSubstr("wrong sign"))));
    // With cost + value × time in place of cost, time's coefficient is β_time − value × β_cost, whose error over
    // |β_cost| is that of the delta method.
    for (const std::string mode : {"walk", "cycle", "transit", "car"})
        sample.study.set(
            "attributes.1.values." + mode,
            joined({exactNumber(value), " * time_", mode, mode == "walk" || mode == "cycle" ? "" : " + cost_" + mode},
                   ""));
    const Result other = run(sample);
    EXPECT_NEAR(estimateOf(other, "mnl", "time").robustError / -estimateOf(other, "mnl", "cost").value, error, 1e-6);
}

TEST(ValuesOfTime, AnAttractiveCostIsAWarning) {
    EXPECT_THAT(run(withLogitOnly(choiceSample(400, {.cost = 0.4}))).warnings(),
                Contains(AllOf(HasSubstr("wrong sign"), HasSubstr("“cost:car”"))));
}

TEST(Calibration, TheTrueModelLiesOnTheDiagonalAndConfusionCountsEveryChoice) {
    const Result result = run(withLogitOnly(choiceSample(2000, {.hiddenEffects = 0})));
    const auto figure = [&](const char* id) {
        return std::find_if(result.figures.begin(), result.figures.end(),
                            [&](const Figure& one) { return one.id == id; })
            ->variant()
            .panels.front();
    };
    const Series curve = figure("calibration").series.at(1);
    EXPECT_THAT(curve.y, Pointwise(DoubleNear(0.05), curve.x));
    const Matrix counts = toVector(figure("confusion").heatmap.values).reshaped(4, 4);
    EXPECT_NEAR(counts.trace() / 10'000, result.score("mnl", "train", "all", "accuracy"), 1e-12);
}

using ScenarioReference = Reference;

TEST_F(ScenarioReference, DearerRailMatchesApollo) {
    const Result result = runStudy(loadStudy(referenceFolder() / "studies/apollo-mode.toml"));
    EXPECT_NEAR(result.model("mnl").summary.likelihood.atEstimate, -5802.0228, 1e-3);
    EXPECT_THAT(ofLogit(result, "scenarios", "forecast"),
                Pointwise(DoubleNear(0.02), Numbers{2132.59, 399.33, 1645.75, 2822.34}));
}

} // namespace
} // namespace wayfold::test
