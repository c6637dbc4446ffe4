#pragma once

#include "engine/core/progress.h"
#include "engine/learn/choice/logit_design.h"
#include "engine/learn/fit_summary.h"

namespace wayfold {

/// A multinomial logit's estimates with their errors, in the user's units.
struct LogitFit {
    /// What a design's `chosen` holds, which decides what robust errors take as independent.
    enum class Chosen : std::uint8_t { OneForEachCase, Counts };

    LogitFit(LogitDesign design, Chosen chosen, const Progress& progress);

    FitSummary summary;
    /// One for each term; 0 for those that were left out.
    Vector coefficients;
    Matrix covariance;
};

} // namespace wayfold
