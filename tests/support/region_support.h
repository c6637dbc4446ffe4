#pragma once

#include "engine/kinds/choice/sample.h"
#include "engine/run/run.h"
#include "tests/support/support.h"

namespace wayfold::test {

/// The region sample in a folder of its own, with one multinomial logit on all rows.
class SampleRegion {
public:
    static constexpr int zones = 64;

    explicit SampleRegion(int trips = 2000);

    Result run(const RunContext& context = {}) const { return runStudy(study, context); }
    /// The first error of the check, as "field: message"; empty for none.
    std::string error() const;
    /// A matrix of one of its OMX files, row by row.
    Numbers matrix(const std::string& file, const std::string& name) const;
    /// Merges TOML into the study, key by key.
    void set(const std::string& toml);

    ScratchFolder folder;
    Study study;
};

/// A matrix of an OMX file that the run made.
Numbers matrixOf(const Result& result, const std::string& file, const std::string& name);
/// For each alternative, a column of region.csv or scenario_answers.csv.
Numbers answerOf(const Result& result, const std::string& scenario, const std::string& column);
std::string modelThatAnswers(const Result& result, const std::string& scenario);

} // namespace wayfold::test
