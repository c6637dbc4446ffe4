#include "tests/support/choice_support.h"

#include "engine/combine/combiner.h"
#include "engine/kinds/choice/rows.h"

#include <gtest/gtest.h>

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

void expectSameFits(const Result& one, const Result& other) {
    const auto bytesOf = [](const FittedEntry& model) {
        std::string bytes = model.combiner ? toBytes(*model.combiner) : "";
        for (const std::shared_ptr<const Model>& repeat : model.repeats)
            bytes += toBytes(*repeat);
        return bytes;
    };
    for (const FittedEntry& model : one.models) {
        EXPECT_FALSE(bytesOf(model).empty()) << model.name;
        EXPECT_TRUE(bytesOf(model) == bytesOf(other.model(model.name))) << model.name;
    }
}

const Figure& figureCalled(const Result& result, const std::string& id) {
    return result.figures.at(std::ranges::find(result.figures, id, &Figure::id) - result.figures.begin());
}

const Estimate& estimateOf(const Result& result, const std::string& model, const std::string& parameter) {
    for (const Estimate& estimate : result.model(model).summary.estimates)
        if (estimate.parameter == parameter)
            return estimate;
    throw std::out_of_range("no estimate of " + parameter);
}

} // namespace wayfold::test
