#pragma once

#include "engine/kinds/delay/views.h"

namespace wayfold {

/// How late trains are, where and when that builds up, and how closely it can be forecast.
void addDelayBrief(const DelayPlan& plan, const RegressionRun& run, Result& result);

} // namespace wayfold
