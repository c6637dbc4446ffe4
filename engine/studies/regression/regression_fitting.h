#pragma once

#include "engine/studies/fitting.h"

namespace wayfold {

/// Fits the lineup, sizes each model's intervals as the study asks, and adds the fitted models to `result`.
std::vector<Contenders> fitWithIntervals(const Study& study, const Lineup& lineup, const Dataset& data,
                                         const std::vector<Fold>& folds, const RunContext& context, Result& result);

} // namespace wayfold
