#pragma once

#include "engine/fitting/fitting.h"

namespace wayfold {

// Names that a release had and the engine no longer needs. Only the forwarding headers include this file.

/// Nothing throws it any more: runShard() and fitShard() return their report.
struct ShardFinished {
    ShardReport report;
};

/// Fits the lineup, sizes each model's intervals as the study asks, and adds the fitted models to `result`.
std::vector<Contenders> fitWithIntervals(const Study& study, const Lineup& lineup, const Dataset& data,
                                         const std::vector<Fold>& folds, const RunContext& context, Result& result);

} // namespace wayfold
