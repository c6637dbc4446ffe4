#pragma once

#include "engine/fitting/analysis.h"

namespace wayfold {

// Rough figures from the size of the data and the settings, at the speed of the machine of docs/performance.md. How
// soon a fit converges is not known beforehand, so they can be off by a factor of three or more.

/// Of one fit and its predictions, on one core.
double expectedSeconds(const ModelEntry& entry, const Dataset& data, const Fold& fold);

/// Of the whole run.
double expectedSeconds(const FitPlan& plan, int threads);

} // namespace wayfold
