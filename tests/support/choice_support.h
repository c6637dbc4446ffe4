#pragma once

#include "engine/kinds/choice/sample.h"
#include "engine/learn/dataset.h"
#include "engine/run/run.h"

namespace wayfold::test {

Result run(const SampleStudy& sample, const RunContext& context = {});
/// A sample's choices as learners see them.
Dataset choicesOf(const SampleStudy& sample);
/// The sample with one multinomial logit on all rows.
SampleStudy withLogitOnly(SampleStudy sample);
/// Every model and ensemble of the two runs is the same to the byte.
void expectSameFits(const Result& one, const Result& other);
const Figure& figureCalled(const Result& result, const std::string& id);
const Estimate& estimateOf(const Result& result, const std::string& model, const std::string& parameter);

} // namespace wayfold::test
