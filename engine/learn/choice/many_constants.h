#pragma once

#include "engine/core/progress.h"
#include "engine/learn/choice/inference.h"

namespace wayfold {

/// A multinomial logit among so many alternatives that a column for each constant would outweigh the data. A constant
/// touches one option of a case, so a pass costs no more than without them.
struct LogitOfManyConstants {
    static bool suits(const std::vector<UtilityTerm>& terms);

    LogitOfManyConstants(const Dataset& data, const std::vector<UtilityTerm>& terms, int threads,
                         const Progress& progress);

    Vector coefficients;
    Inference inference;
};

} // namespace wayfold
