#include "engine/run/studies.h"
#include "engine/table/expression.h"
#include "tests/support/choice_support.h"
#include "tests/support/support.h"

namespace wayfold::test {
namespace {

SampleStudy plainLogit(int households = 600) {
    return withLogitOnly(choiceSample(households, {.hiddenEffects = 0}));
}

void addAttribute(SampleStudy& sample, const std::string& name, const Value& values) {
    sample.study.set("attributes.2", Value::map({{"name", name}, {"values", values}}));
}

TEST(Logit, RecoversTheSimulatedParameters) {
    const ChoiceTruth truth;
    const Result result = run(plainLogit(4000));
    for (const auto& [name, value] : {std::pair{"asc:cycle", truth.cycleConstant},
                                      {"asc:transit", truth.transitConstant},
                                      {"asc:car", truth.carConstant},
                                      {"time", truth.time},
                                      {"cost", truth.cost},
                                      {"cars:car", truth.cars},
                                      {"rain:cycle", 0.0}}) {
        const Estimate& estimate = estimateOf(result, "mnl", name);
        EXPECT_NEAR(estimate.value, value, 3 * estimate.standardError) << name;
        EXPECT_NEAR(estimate.robustError / estimate.standardError, 1, 0.1) << name;
    }
    EXPECT_THAT(result.warnings(), IsEmpty());
}

TEST(Logit, MatchesTheClosedFormOfTwoConstants) {
    const Study study = parseStudy(R"(kind = "choice"
        choice = { chosen = "mode" }
        alternatives = [{ name = "a" }, { name = "b" }]
        split = { test = 0 })");
    const Result result = run({.table = tableOf("mode\na\nb\nb\nb\n"), .study = study});
    const Estimate& constant = estimateOf(result, "observed_shares", "asc:b");
    EXPECT_NEAR(constant.value, std::log(3), 1e-6);
    EXPECT_NEAR(constant.standardError, std::sqrt(1 + 1.0 / 3), 1e-6);
    const double fitted = std::log(0.25) + 3 * std::log(0.75);
    const Table& statistics = result.table("fit_statistics").table;
    EXPECT_NEAR(statistics.numbers("rho_squared")[0], 1 - fitted / (4 * std::log(0.5)), 1e-9);
    EXPECT_NEAR(statistics.numbers("aic")[0], 2 - 2 * fitted, 1e-9);
    EXPECT_NEAR(statistics.numbers("bic")[0], std::log(4) - 2 * fitted, 1e-9);
}

TEST(Logit, AWeightOfTwoEqualsARepeatedRowAndClustersSeeThroughRepeats) {
    SampleStudy weighted = plainLogit();
    SampleStudy doubled = weighted;
    const Estimate once = estimateOf(run(weighted), "mnl", "cost");
    doubled.table = Table::stacked({weighted.table, weighted.table});
    weighted.study.set("data.derive.w", "2");
    weighted.study.set("choice.weight", "w");
    for (const SampleStudy& sample : {weighted, doubled}) {
        const Estimate twice = estimateOf(run(sample), "mnl", "cost");
        EXPECT_NEAR(twice.value, once.value, 1e-8);
        EXPECT_NEAR(twice.standardError, once.standardError / std::sqrt(2), 1e-8);
        EXPECT_NEAR(twice.robustError, once.robustError, 1e-8);
    }
}

TEST(Logit, UnitsAMillionApartGiveTheSameFit) {
    SampleStudy sample = plainLogit();
    const Result before = run(sample);
    for (const char* column : {"cost_transit", "cost_car"})
        sample.study.set(std::string("data.derive.") + column, std::string(column) + " * 1e6");
    const Result after = run(sample);
    EXPECT_NEAR(after.score("mnl", "train", "all", "log_likelihood"),
                before.score("mnl", "train", "all", "log_likelihood"), 1e-7);
    EXPECT_NEAR(estimateOf(after, "mnl", "cost").value * 1e6, estimateOf(before, "mnl", "cost").value, 1e-8);
    EXPECT_NEAR(estimateOf(after, "mnl", "cost").robustError * 1e6, estimateOf(before, "mnl", "cost").robustError,
                1e-8);
}

TEST(Logit, NamesCollinearTerms) {
    SampleStudy sample = plainLogit();
    addAttribute(sample, "pence", Value::map({{"transit", "100 * cost_transit"}, {"car", "100 * cost_car"}}));
    const Result result = run(sample);
    EXPECT_THAT(result.warnings(), ElementsAre(HasSubstr("“pence” is collinear with “cost”")));
    EXPECT_TRUE(std::isnan(estimateOf(result, "mnl", "pence").value));
    EXPECT_THAT(estimateOf(result, "mnl", "cost").caution, HasSubstr("pence"));
    EXPECT_THAT(estimateOf(result, "mnl", "time").caution, IsEmpty());
}

TEST(Logit, NamesATermThatIsEqualAcrossAlternatives) {
    SampleStudy sample = plainLogit();
    addAttribute(sample, "length", "distance_km");
    const Result result = run(sample);
    EXPECT_THAT(result.warnings(), ElementsAre(HasSubstr("“length” is the same for every available alternative")));
    EXPECT_TRUE(std::isnan(estimateOf(result, "mnl", "length").value));
}

TEST(Logit, NamesPerfectSeparationInBothLogits) {
    SampleStudy sample = plainLogit();
    addAttribute(sample, "ticket", Value::map({{"transit", "mode == 'transit' and rain"}}));
    sample.study.set("models.1", Value::map({{"learner", "nested_logit"},
                                             {"nests", Value::map({{"active", Value::list({"walk", "cycle"})}})}}));
    const Result result = run(sample);
    for (const std::string model : {"mnl", "nested_logit"}) {
        EXPECT_EQ(result.model(model).summary.ending, Ending::Unbounded);
        EXPECT_THAT(result.warnings(), Contains(HasSubstr(model + ": No finite estimate exists for “ticket”:")));
        EXPECT_TRUE(std::isnan(estimateOf(result, model, "ticket").value));
        EXPECT_GT(estimateOf(result, model, "time").standardError, 0);
    }
}

TEST(Logit, NamesANeverChosenAlternative) {
    SampleStudy sample = plainLogit();
    sample.study.set("data.keep", "mode != 'cycle'");
    const Result result = run(sample);
    EXPECT_THAT(result.warnings(), AllOf(Contains(HasSubstr("“cycle” is never chosen")),
                                         Contains(HasSubstr("“asc:cycle”, “rain:cycle”"))));
    EXPECT_TRUE(std::isnan(estimateOf(result, "mnl", "asc:cycle").standardError));
}

TEST(NestedLogit, SaysWhenANestCollapses) {
    SampleStudy sample = withLogitOnly(choiceSample(2000));
    sample.study.set("models.1", Value::map({{"learner", "nested_logit"},
                                             {"nests", Value::map({{"odd", Value::list({"cycle", "car"})}})}}));
    // The logit misses separate effects on cycling and driving, so the two seem even less alike than it assumes.
    const Result result = run(sample);
    const Estimate& lambda = estimateOf(result, "nested_logit", "lambda:odd");
    ASSERT_EQ(lambda.value, 1);
    EXPECT_TRUE(std::isnan(lambda.standardError));
    EXPECT_EQ(result.model("nested_logit").summary.ending, Ending::OnBound);
    EXPECT_THAT(result.warnings(), Contains(HasSubstr("The nest “odd” collapses")));
    EXPECT_NEAR(estimateOf(result, "nested_logit", "cost").value, estimateOf(result, "mnl", "cost").value, 1e-5);
}

TEST(NestedLogit, RefusesNestsThatCannotWork) {
    for (const auto& bad :
         {std::pair{Value(), "needs a nest"},
          {Value::map({{"n", Value::list({"walk"})}}), "at least two"},
          {Value::map({{"n", Value::list({"walk", "tram"})}}), "“tram”"},
          {Value::map({{"n", Value::list({"walk", "car"})}, {"m", Value::list({"car", "cycle"})}}), "twice"}}) {
        SampleStudy sample = plainLogit(50);
        sample.study.set("models.0", Value::map({{"learner", "nested_logit"}, {"nests", bad.first}}));
        EXPECT_THAT(errorOf([&] { run(sample); }), HasSubstr(bad.second));
    }
}

} // namespace
} // namespace wayfold::test
