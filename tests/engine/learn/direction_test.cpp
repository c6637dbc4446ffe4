#include "engine/core/random.h"
#include "engine/learn/model.h"
#include "engine/learn/registry.h"
#include "engine/run/studies.h"
#include "tests/support/choice_support.h"
#include "tests/support/support.h"

namespace wayfold::test {
namespace {

/// Cost is entered upside down, so that more of it attracts.
SampleStudy withAttractiveCost(const std::string& models) {
    SampleStudy sample = withLogitOnly(choiceSample(300));
    sample.study.set(
        "attributes.1.values",
        Value::map({{"walk", "100"}, {"cycle", "100"}, {"transit", "100 - cost_transit"}, {"car", "100 - cost_car"}}));
    sample.study.set("models", presetOf("choice", "models = [" + models + "]")["models"]);
    return sample;
}

TEST(Direction, EveryEstimatedModelWarnsOfAnAttractiveCostAndFallingForbidsIt) {
    SampleStudy sample = withAttractiveCost(
        R"({ learner = "mnl" }, { learner = "dft", memory = false }, { learner = "selected_logit", terms = ["cost"] },
        { learner = "nested_logit", nests = { active = ["walk", "cycle"] } })");
    const Result free = run(sample);
    sample.study.set("attributes.0.direction", "falling");
    sample.study.set("attributes.1.direction", "falling");
    const Result bound = run(sample);
    for (const std::string model : {"mnl", "dft", "selected_logit", "nested_logit"}) {
        EXPECT_THAT(free.warnings(), Contains(AllOf(HasSubstr(model + ": wrong sign"), HasSubstr("“cost:car”"))));
        EXPECT_EQ(estimateOf(bound, model, "cost").value, 0) << model;
        EXPECT_THAT(estimateOf(bound, model, "cost").caution, HasSubstr("held at 0"));
        EXPECT_LT(estimateOf(bound, model, "time").value, 0);
    }
    EXPECT_THAT(bound.warnings(), Not(Contains(HasSubstr("wrong sign"))));

    // A coefficient that is held at 0 is one that the model lacks.
    sample.study.set("attributes.1", {});
    sample.study.set("models", Value::list({Value::map({{"learner", "mnl"}})}));
    const Result without = run(sample);
    EXPECT_NEAR(estimateOf(bound, "mnl", "time").value, estimateOf(without, "mnl", "time").value, 1e-8);
    EXPECT_NEAR(estimateOf(bound, "mnl", "time").robustError, estimateOf(without, "mnl", "time").robustError, 1e-8);
}

TEST(Direction, ThatTheDataAgreeWithChangesNothing) {
    SampleStudy sample = withAttractiveCost(R"({ learner = "mnl" })");
    const double free = estimateOf(run(sample), "mnl", "cost").value;
    sample.study.set("attributes.1.direction", "rising");
    EXPECT_NEAR(estimateOf(run(sample), "mnl", "cost").value, free, 1e-8);
}

TEST(DecisionField, ReachesOneOptimumWhateverTheOrderOfTheRows) {
    const Dataset data = choicesOf(choiceSample(80));
    Rows order = allRows(data.rows());
    Random(1).shuffle(order);
    const Learner& learner = findLearner(Task::Choice, "dft");
    const auto one = learner.fit({data, data.rows()}, {}, {});
    const auto other = learner.fit({data.select(order), data.rows()}, {}, {});
    EXPECT_EQ(one->predict(data, Progress()), other->predict(data, Progress()));
    const auto plain = learner.fit({data, data.rows()}, Value::map({{"memory", false}}), {});
    EXPECT_GE(one->summary().likelihood.atEstimate, plain->summary().likelihood.atEstimate - 0.01);
    EXPECT_THAT(joined(one->summary().notes) + joined(one->summary().warnings), HasSubstr(" starts "));
}

TEST(NestedLogit, NamesTheTrueCauseWhenANestHoldsAllThatIsEverOnOffer) {
    SampleStudy sample = withLogitOnly(choiceSample(300));
    sample.study.set("data.keep", "mode != 'walk' and mode != 'cycle'");
    for (const char* key : {"alternatives.0.available", "alternatives.1.available"})
        sample.study.set(key, "0");
    sample.study.set(
        "models",
        presetOf("choice",
                 "models = [{ learner = 'nested_logit', nests = { motor = ['transit', 'car'] } }]")["models"]);
    const Strings warnings = run(sample).warnings();
    EXPECT_THAT(warnings, Contains(HasSubstr("cannot be told from the scale")));
    EXPECT_THAT(warnings, Not(Contains(HasSubstr("collapses"))));
}

} // namespace
} // namespace wayfold::test
