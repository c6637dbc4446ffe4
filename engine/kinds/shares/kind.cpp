#include "engine/kinds/shares/kind.h"

#include "engine/kinds/shares/sample.h"

namespace wayfold {

namespace {

/// With enough years for a verdict.
SampleStudy sampleWithOrigins() {
    SampleStudy sample = shareSample({.years = 7});
    sample.study.set("split.origins", 0);
    return sample;
}

} // namespace

Kind shareKind() {
    return {shareDescription(), shareGuesses(), shareAnalysis(), sampleWithOrigins, shareRoutine()};
}

} // namespace wayfold
