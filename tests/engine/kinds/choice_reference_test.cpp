#include "engine/run/studies.h"
#include "tests/support/choice_support.h"
#include "tests/support/support.h"

namespace wayfold::test {
namespace {

Study referenceStudy(const std::string& name) {
    return loadStudy(referenceFolder() / "studies" / name);
}

void expectWithin(double found, double published, double share) {
    EXPECT_NEAR(found, published, share * std::abs(published));
}

TEST_F(Reference, SwissmetroMatchesBiogeme) {
    const Result result = runStudy(referenceStudy("swissmetro.toml"));
    EXPECT_NEAR(result.score("mnl", "train", "all", "log_likelihood"), -5331.252, 0.01);
    for (const auto& [name, value, robustError] : {std::tuple{"asc:train", -0.701187, 0.0826},
                                                   {"asc:car", -0.154633, 0.0582},
                                                   {"time", -1.277859, 0.104},
                                                   {"cost", -1.083790, 0.0682}}) {
        expectWithin(estimateOf(result, "mnl", name).value, value, 0.001);
        expectWithin(estimateOf(result, "mnl", name).robustError, robustError, 0.01);
    }
    EXPECT_NEAR(result.score("nested_logit", "train", "all", "log_likelihood"), -5236.900, 0.01);
    expectWithin(estimateOf(result, "nested_logit", "lambda:existing").value, 0.4868, 0.001);
}

TEST_F(Reference, BayAreaWorkTripsMatchLarch) {
    const Result result = runStudy(referenceStudy("mtc.toml"));
    EXPECT_NEAR(result.score("mnl", "train", "all", "log_likelihood"), -3626.186, 0.01);
    for (const auto& [name, value, error] : {std::tuple{"time", -0.05134, 0.003099}, {"cost", -0.004920, 0.0002389}}) {
        expectWithin(estimateOf(result, "mnl", name).value, value, 0.001);
        expectWithin(estimateOf(result, "mnl", name).standardError, error, 0.01);
    }
}

TEST_F(Reference, LondonRowCountsAndLogit) {
    Study study = referenceStudy("lpmc-quick.toml");
    study.set("models", Value::list({study.get("models.0")}));
    study.set("ensembles.1", {});
    const Result result = runStudy(study);
    EXPECT_EQ(result.fact("rows_used"), 81086);
    EXPECT_EQ(result.fact("rows_test"), 16255);
    EXPECT_EQ(result.fact("rows_models"), 38958);
    EXPECT_EQ(result.fact("rows_ensemble"), 51851);
    EXPECT_NEAR(result.score("mnl", "test", "all", "log_likelihood"), -11774.5, 0.5);
}

} // namespace
} // namespace wayfold::test
