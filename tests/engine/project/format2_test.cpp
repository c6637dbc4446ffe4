#include "engine/combine/combiner.h"
#include "engine/learn/model.h"
#include "engine/project/project_lock.h"
#include "engine/result/map.h"
#include "engine/run/explainer.h"
#include "tests/support/recorded_project.h"

#include <set>
#include <sstream>

namespace wayfold::test {
namespace {

Strings format2Names() {
    return {"choice",         "delay",       "zones-horizons", "zones-plain",
            "speed-horizons", "speed-steps", "speed-plain",    "shares"};
}

std::shared_ptr<const Result> format2Result(const std::string& name) {
    return openProject(fixture("format-2/" + name + ".wayfold")).findRun({}).openResult();
}

/// NAME.wayfold was saved by c2b6374, from tests/fixtures/fixture_studies.cpp. NAME.zip has what that release exported
/// from it, and for each file of new data either what it predicted or why it refused.
class Format2 : public testing::TestWithParam<std::string>, protected RecordedProject {
protected:
    Format2() : RecordedProject("format-2/" + GetParam()) {}

    void expectTheSameAnswers(const Project& project) const {
        ASSERT_THAT(entriesIn("predicted"), Not(IsEmpty()));
        for (const Path& entry : entriesIn("predicted"))
            expectTheSamePredictions(project, "new" / entry.filename(), entry);
        for (const Path& entry : entriesIn("refused"))
            EXPECT_EQ(errorOf([&] { predict(project, "new" / entry.filename().replace_extension(".csv")); }),
                      recorded(entry));
    }
};

void expectUsable(const FittedEntry& fits) {
    SCOPED_TRACE(fits.name);
    EXPECT_FALSE(fits.failed());
    EXPECT_TRUE(fits.combiner || !fits.repeats.empty());
    for (const std::shared_ptr<const Model>& repeat : fits.repeats)
        EXPECT_EQ(repeat->obstacle(), "");
    if (fits.combiner) {
        EXPECT_EQ(fits.combiner->obstacle(), "");
    }
}

TEST_P(Format2, OpensWholeAndLeavesItsFileAlone) {
    const std::string original = readFile(file);
    const std::shared_ptr<const Result> result = loadProject(file).findRun({}).result;
    EXPECT_TRUE(result->simulated);
    for (const FittedEntry& model : result->models) {
        expectUsable(model);
        for (const HorizonFit& longer : model.longerHorizons)
            expectUsable(model.atHorizon(longer.steps));
    }
    EXPECT_TRUE(readFile(file) == original);
}

TEST_P(Format2, ExportsAsItDid) {
    expectTheSameExport(openProject(file).findRun({}));
}

TEST_P(Format2, PredictsAsItDid) {
    expectTheSameAnswers(openProject(file));
}

TEST_P(Format2, ExportsAndPredictsAsItDidAfterItIsDecodedAndSavedAgain) {
    Project project = loadProject(file);
    project.studies.front().runs.front().stored = nullptr; // Or its bytes might only be copied.
    const Path again = folder.path() / "again.wayfold";
    saveProject(project, ProjectLock(again));
    const Project saved = loadProject(again);
    expectTheSameExport(saved.findRun({}));
    expectTheSameAnswers(saved);
}

TEST_P(Format2, ExplainsAPredictionFromItsOwnData) {
    const Project project = openProject(file);
    const ProjectRun& run = project.findRun({});
    const int last = run.openResult()->table("predictions").table.rowCount() - 1;
    // This throws when the rows that are prepared today no longer give the stored prediction.
    const Explanation explanation =
        Explainer(run.openResult(), project.store->copiesOf(run.imports)).explain({.row = last});
    double sum = explanation.start;
    for (const Explanation::Contribution& contribution : explanation.contributions)
        sum += contribution.amount;
    EXPECT_NEAR(sum, explanation.prediction, 1e-3);
}

INSTANTIATE_TEST_SUITE_P(ProjectFormats, Format2, testing::ValuesIn(format2Names()),
                         [](const auto& info) { return joined(wordsOf(info.param), "_"); });

TEST(Format2Fixtures, HoldAll48LearnersAnd9EnsemblesOfTheirRelease) {
    const std::map<std::string, std::string> released = {
        {"choice", "observed_shares mnl nested_logit cross_nested_logit mixed_logit latent_class selected_logit dft "
                   "mlp xgboost average distance_gate"},
        {"delay", "persistence usual_gain usual_level mean linear ridge lasso elastic_net lasso_lars bayesian_ridge "
                  "sgd knn svr kernel_ridge gaussian_process tree random_forest extra_trees gradient_boosting xgboost "
                  "mlp tabnet cnn ls_svm rbf_network lm_mlp auto average weighted stacking greedy distance_gate"},
        {"zones-horizons", "last_week weekly_profile scaled_profile recent_profile zone_lstm lstm gcn_lstm following"},
        {"shares", "last_shares equal_shares mnl change_logit greedy"}};
    int count = 0;
    for (const auto& [name, methods] : released) {
        const std::shared_ptr<const Result> result = format2Result(name);
        std::set<std::string> held;
        for (const FittedEntry& model : result->models)
            held.insert(model.method);
        std::istringstream words(methods);
        for (std::string method; words >> method; ++count)
            EXPECT_THAT(held, Contains(method)) << name;
    }
    EXPECT_EQ(count, 48 + 9);
}

TEST(Format2Fixtures, KeepAFitForEachHorizon) {
    for (const auto& [name, longer] : {std::pair{"zones-horizons", 4}, {"speed-horizons", 3}}) {
        const std::shared_ptr<const Result> result = format2Result(name);
        for (const char* model : {"ridge", "gcn_lstm", "following"})
            EXPECT_THAT(result->model(model).longerHorizons, ElementsAre(testing::Field(&HorizonFit::steps, longer)))
                << name << ", " << model;
    }
    const std::shared_ptr<const Result> everyStep = format2Result("speed-steps");
    EXPECT_THAT(everyStep->model("ridge").longerHorizons, IsEmpty());
    EXPECT_THAT(everyStep->table("forecast").table.numbers("steps_ahead"), ElementsAre(1, 2, 3));
}

TEST(Format2Fixtures, KeepTheirBackgroundsScalesCalendarsAndNames) {
    for (const char* name : {"delay", "zones-horizons", "speed-horizons"}) {
        const std::shared_ptr<const Result> result = format2Result(name);
        ASSERT_NE(result->map, nullptr) << name;
        EXPECT_NE(result->map->backdrop, nullptr) << name;
        EXPECT_THAT(result->model("ridge").inputs, AllOf(Contains(HasSubstr("holiday")), Contains(HasSubstr("rain"))))
            << name;
    }
    const RecordedProject zones("format-2/zones-horizons");
    EXPECT_THAT(zones.recorded("export/clusters.csv"), HasSubstr("Old town"));
    EXPECT_THAT(zones.recorded("export/forecast_scales.csv"), AllOf(HasSubstr("Districts"), HasSubstr("Total")));
}

} // namespace
} // namespace wayfold::test
