#include "engine/run/studies.h"
#include "tests/support/choice_support.h"
#include "tests/support/support.h"

#include <cmath>

namespace wayfold::test {
namespace {

constexpr std::string_view peerTrips = R"(
    kind = "choice"
    data.files = ["trips.csv"]
    split.test = 0
    alternatives = [{ name = "cycle", code = "0" }, { name = "bus", code = "1" },
                    { name = "rail", code = "2", available = "has_rail" }, { name = "car", code = "3" }]
    attributes = [
      { name = "time", values = { cycle = "time_cycle", bus = "time_bus", rail = "time_rail", car = "time_car" } },
      { name = "cost", values = { bus = "cost_bus", rail = "cost_rail", car = "cost_car" } },
    ]
)";

/// Runs a study with one model on the simulated data of fixtures/logits, and compares it with Biogeme's results there.
///
/// Both programs maximise the same function, a mixed logit's with the same draws, so only their stopping rules and
/// Hessians differ. Biogeme's estimates lie within 1e-4 standard errors of the maximum, and its Hessian is analytic.
void expectBiogemesResults(const std::string& model, const std::string& toml) {
    constexpr double estimateTolerance = 1e-3; // In standard errors.
    // An estimate that is x standard errors from the maximum loses x² / 2, and the file has ten digits.
    constexpr double likelihoodTolerance = 1e-5;
    constexpr double errorTolerance = 1e-3; // Relative. Wayfold's Hessian comes from finite differences.

    const Result result = runStudy(parseStudy(toml, fixture("logits")));
    const FitSummary& summary = result.model(model).summary;
    EXPECT_EQ(summary.ending, Ending::Converged);

    const Table all = readCsv(fixture("logits/biogeme.csv"));
    const Table peer =
        all.select(rowsWhere(all.rowCount(), [&](int row) { return all.column("model").text(row) == model; }));
    ASSERT_EQ(summary.likelihood.parameters, peer.rowCount());
    EXPECT_NEAR(summary.likelihood.atEstimate, peer.numbers("log_likelihood").front(), likelihoodTolerance);
    for (int row = 0; row < peer.rowCount(); ++row) {
        SCOPED_TRACE(peer.column("parameter").text(row));
        const Estimate& own = estimateOf(result, model, peer.column("parameter").text(row));
        const double error = peer.numbers("std_error")[row];
        EXPECT_NEAR(own.value, peer.numbers("estimate")[row], estimateTolerance * error);
        EXPECT_NEAR(own.standardError, error, errorTolerance * error);
        if (const double robust = peer.numbers("robust_std_error")[row]; !std::isnan(robust)) {
            EXPECT_NEAR(own.robustError, robust, errorTolerance * robust);
        }
    }
}

TEST(BiogemeAgrees, OnTheMultinomialLogit) {
    expectBiogemesResults("mnl", std::string(peerTrips) + R"(
        choice.chosen = "plain"
        models = [{ learner = "mnl" }])");
}

TEST(BiogemeAgrees, OnTheNestedLogit) {
    expectBiogemesResults("nested_logit", std::string(peerTrips) + R"(
        choice.chosen = "nested"
        models = [{ learner = "nested_logit", nests = { public = ["bus", "rail"] } }])");
}

TEST(BiogemeAgrees, OnTheCrossNestedLogit) {
    expectBiogemesResults("cross_nested_logit", std::string(peerTrips) + R"(
        choice.chosen = "crossed"
        models = [{ learner = "cross_nested_logit", nests = { public = ["bus", "rail"], fast = ["rail", "car"] } }])");
}

TEST(BiogemeAgrees, OnTheMixedLogitOfAPanel) {
    expectBiogemesResults("mixed_logit", std::string(peerTrips) + R"(
        choice = { chosen = "mixed", group = "person" }
        models = [{ learner = "mixed_logit", random = { time = "normal", cost = "negative_lognormal" }, draws = 100 }])");
}

TEST(BiogemeAgrees, OnTheLatentClassesOfAPanel) {
    expectBiogemesResults("latent_class", std::string(peerTrips) + R"(
        choice = { chosen = "classes", group = "person" }
        [[models]]
        learner = "latent_class"
        shared = ["asc:bus", "asc:rail", "asc:car"]
        membership = ["income"]
        starts = 4)");
}

TEST(BiogemeAgrees, OnTheMarketLogit) {
    expectBiogemesResults("market", R"(
        kind = "shares"
        data.files = ["sales.csv"]
        shares = { period = "year", product = "product", sales = "sold", candidates = ["price", "power"] }
        split = { train = [2020, 2021, 2022], validation = [2023], test = [2024] }
        models = [{ name = "market", learner = "mnl", terms = ["price", "power"] }])");
}

} // namespace
} // namespace wayfold::test
