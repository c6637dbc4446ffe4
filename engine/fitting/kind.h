#pragma once

#include "engine/fitting/analysis.h"
#include "engine/fitting/routine.h"
#include "engine/study/description.h"
#include "engine/study/guesses.h"
#include "engine/study/sample.h"

namespace wayfold {

/// One kind of study, in the parts that its folder provides.
struct Kind {
    const KindDescription& description;
    const ColumnGuesses& guesses;
    Analysis analysis;
    std::function<SampleStudy()> sample;
    Routine routine;
};

} // namespace wayfold
