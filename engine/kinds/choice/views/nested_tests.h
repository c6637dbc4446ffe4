#pragma once

#include "engine/kinds/choice/views/marginals.h"

#include <optional>

namespace wayfold {

/// Of a model against one that it nests.
struct NestedTest {
    /// "likelihood_ratio", "wald" or "rao_scott".
    std::string method;
    /// On the scale of χ².
    double statistic = 0;
    int degrees = 0;
    double p = 1;
};

/// Rows that are weighted or in groups are no independent choices, which the likelihood ratio takes them for.
bool needsRobustTests(const Dataset& data);

/// Nothing unless `wide` nests `narrow` and both converged, or with only one group.
std::optional<NestedTest> testOfNesting(const NamedLogit& wide, const NamedLogit& narrow, const ChoicePlan& plan);

} // namespace wayfold
