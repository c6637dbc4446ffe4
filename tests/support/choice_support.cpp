#include "tests/support/choice_support.h"

#include "engine/prepare/choice_data.h"

namespace wayfold::test {

Result run(const SampleStudy& sample, const RunContext& context) {
    return runStudy(sample.study, {.table = sample.table}, context);
}

Dataset choicesOf(const SampleStudy& sample) {
    const Study& study = sample.study;
    Health health;
    const ChoiceSpec spec = {study.section<ChoiceRoles>("choice"), study.list<Alternative>("alternatives"),
                             study.list<Attribute>("attributes"), study.list<Trait>("traits")};
    return prepareChoices(sample.table, spec, InvalidRows::Stop, health).data;
}

SampleStudy withLogitOnly(SampleStudy sample) {
    sample.study.set("models", Value::list({Value::map({{"learner", "mnl"}})}));
    sample.study.set("ensembles", {});
    sample.study.set("bands", {});
    sample.study.set("split.test", 0);
    return sample;
}

const Estimate& estimateOf(const Result& result, const std::string& model, const std::string& parameter) {
    for (const Estimate& estimate : result.model(model).summary.estimates)
        if (estimate.parameter == parameter)
            return estimate;
    throw std::out_of_range("no estimate of " + parameter);
}

} // namespace wayfold::test
