#include "engine/result/result.h"
#include "engine/run/run.h"
#include "engine/run/studies.h"
#include "engine/study/study_toml.h"
#include "tests/support/choice_support.h"
#include "tests/support/support.h"

namespace wayfold::test {
namespace {

/// The published results that come with the reference data, with their tolerances.
class PublishedChoices : public Reference {
protected:
    void runStudyNamed(const std::string& name, const std::string& changes = {}) {
        Study study = loadStudy(referenceFolder() / "studies/choice" / (name + ".toml"));
        const Settings keys = settingsOfToml(changes);
        for (const std::string& key : keys.keys())
            study.set(key, keys[key]);
        result_ = runStudy(study);
    }

    /// A tolerance of 0 stands for 0.002, or 1% below 0.1.
    void expectFit(const std::string& model, double logLikelihood, double tolerance,
                   const std::vector<std::tuple<std::string, double, double>>& estimates = {}) const {
        SCOPED_TRACE(model);
        EXPECT_NEAR(result_.model(model).summary.likelihood.atEstimate, logLikelihood, tolerance);
        for (const auto& [name, value, own] : estimates)
            EXPECT_NEAR(estimateOf(result_, model, name).value, value,
                        own > 0                 ? own
                        : std::abs(value) < 0.1 ? 0.01 * std::abs(value)
                                                : 0.002)
                << name;
    }

private:
    Result result_;
};

TEST_F(PublishedChoices, BayAreaInteractionsAndNests) {
    runStudyNamed("mtc-nests");
    expectFit("mnl", -3444.18511, 0.002, {{"cost by income", -0.0523924, 0}, {"centre:transit", 1.308897, 0}});
    expectFit("two nests", -3441.67253, 0.002, {{"lambda:motorised", 0.725768, 0}, {"lambda:slow", 0.768945, 0}});
    expectFit("three levels", -3439.94247, 0.002,
              {{"lambda:motorised", 0.728041, 0},
               {"lambda:shared", 0.240593, 0},
               {"lambda:slow", 0.765956, 0},
               {"cost by income", -0.0334299, 0},
               {"asc:shared3", -1.620709, 0}});
}

TEST_F(PublishedChoices, SwissmetroFamily) {
    runStudyNamed("swissmetro-family");
    expectFit(
        "box-cox", -5292.09541, 0.002,
        {{"box_cox:time", 0.510059, 0}, {"time", -1.674910, 0}, {"cost", -1.078535, 0}, {"asc:car", -0.004623, 0}});
    expectFit("scaled", -4976.69060, 0.002,
              {{"scale:GROUP=3", 4.1779, 0}, {"time", -0.37444, 0}, {"asc:car", -0.01533, 0}});
    expectFit("cross-nested", -5214.04919, 0.002,
              {{"alpha:train:existing", 0.495084, 0},
               {"lambda:existing", 1 / 2.514861, 0},
               {"lambda:public", 1 / 4.113504, 0},
               {"time", -0.776853, 0}});
    expectFit("mixed", -4359.41, 3,
              {{"asc:train", -0.5747, 0.02},
               {"asc:car", 0.2822, 0.02},
               {"cost", -1.6604, 0.02},
               {"time", -3.2241, 0.08},
               {"sd:time", 3.6533, 0.08}});
    expectFit("components", -3581.5, 13.5,
              {{"asc:train", -0.4855, 0.25},
               {"asc:car", 0.4130, 0.25},
               {"cost", -3.8439, 0.8},
               {"time", -6.0974, 0.5},
               {"sd:time", 3.7904, 0.5},
               {"sd:asc:train", 2.5991, 0.5},
               {"sd:asc:car", 3.9515, 0.5}});
}

TEST_F(PublishedChoices, SwissmetroWithTheSameDrawsAndWithAClassForEachRow) {
    runStudyNamed("swissmetro-family",
                  "models = [{ learner = 'mixed_logit', random = { time = 'normal' }, draws = 1500 }]");
    expectFit("mixed_logit", -4359.218, 0.01, {{"time", -3.228985, 0}, {"sd:time", 3.648534, 0}});
    runStudyNamed("swissmetro-family", R"(choice = { chosen = 'CHOICE', reference = 'sm' }
        models = [{ learner = 'latent_class', shared = ['cost', 'asc:train', 'asc:car'], fixed = { 'class1:time' = 0 }, starts = 3 }])");
    expectFit("latent_class", -5208.49803, 0.002, {{"share:class1", 0.250792, 0}, {"class2:time", -2.797932, 0}});
}

TEST_F(PublishedChoices, RoutesInClassesAndWithLognormalTastes) {
    runStudyNamed("routes-classes");
    expectFit("classes", -1551.935, 0.005,
              {{"class1:time", -0.06280, 0}, {"class2:cost", -1.90298, 0}, {"membership:class2", -0.82161, 0}});
    expectFit("lognormal", -1444.6, 2,
              {{"time", -1.9937, 0.07},
               {"cost", -1.0371, 0.07},
               {"headway", -2.9363, 0.07},
               {"changes", 0.6286, 0.07},
               {"sd:time", 0.4704, 0.1},
               {"sd:cost", 1.0068, 0.1},
               {"sd:headway", 0.8310, 0.1},
               {"sd:changes", 0.8337, 0.1}});
}

TEST_F(PublishedChoices, ElectricityWithTheSameDraws) {
    runStudyNamed("electricity");
    expectFit(
        "mixed", -3888.465, 0.01,
        {{"pf", -0.997210, 0}, {"tod", -9.675228, 0.01}, {"sd:loc", 1.784026, 0.01}, {"sd:seas", 1.486221, 0.01}});
}

TEST_F(PublishedChoices, YogurtInWtpSpaceAndCorrelated) {
    runStudyNamed("yogurt");
    expectFit("wtp", -1245.76, 6,
              {{"price", -0.4617, 0.02},
               {"feat", 2.17, 0.9},
               {"asc:yoplait", 1.43, 3},
               {"asc:hiland", -11.82, 3},
               {"asc:weight", -7.05, 3},
               {"sd:feat", 2.61, 0.9},
               {"sd:asc:yoplait", 7.77, 3},
               {"sd:asc:hiland", 5.69, 3},
               {"sd:asc:weight", 9.10, 3}});
    expectFit("correlated", -1228.93, 5,
              {{"price", -0.4558, 0.02},
               {"feat", 0.916, 1.2},
               {"asc:hiland", -4.458, 1.2},
               {"asc:weight", -2.585, 1.2},
               {"asc:yoplait", 0.885, 1.2},
               {"sd:feat", 1.123, 0.8},
               {"sd:asc:hiland", 2.724, 0.8},
               {"sd:asc:weight", 4.412, 0.8},
               {"sd:asc:yoplait", 3.982, 0.8}});
}

} // namespace
} // namespace wayfold::test
