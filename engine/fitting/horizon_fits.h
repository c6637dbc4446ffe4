#pragma once

#include "engine/fitting/fitting.h"

namespace wayfold {

/// As fitLineup() and fitShard(), for data that ask for a fit at each horizon. Each is what a study of that horizon
/// alone would fit on those rows.
std::vector<Contenders> fitEachHorizon(const Lineup& lineup, const Dataset& data, const std::vector<Fold>& folds,
                                       std::uint64_t seed, const RunContext& context);
ShardReport fitShardOfEachHorizon(const Lineup& lineup, const Dataset& data, const std::vector<Fold>& folds,
                                  std::uint64_t seed, const RunContext& context);

} // namespace wayfold
