#pragma once

#include "engine/fitting/fitting.h"

namespace wayfold {

/// A division of the rows that are not test rows.
struct InnerFold {
    /// Rows that its fits must not see count as test rows here.
    Fold fold;
    /// Those of them that it is judged on. No test row of the study is among them.
    Rows held;
};

/// Groups stay whole. Data that are split by time are cut into `count` + 1 periods, and each but the first is judged on
/// fits to the earlier ones. Throws InputError when there are too few groups or steps.
std::vector<InnerFold> innerFolds(const Dataset& data, const Fold& outer, int count, std::uint64_t seed);

/// Fits `lineup` on each.
std::vector<Contenders> fitInnerFolds(const Lineup& lineup, const Dataset& data, const std::vector<InnerFold>& folds,
                                      std::uint64_t seed, const RunContext& context);

/// `models`, but the held rows of each fold are predicted by its fits of the `members`.
Contenders predictedOutOfFold(Contenders models, const Lineup& lineup, const Rows& members, const Dataset& data,
                              const std::vector<InnerFold>& inner, std::uint64_t seed, const RunContext& context);

} // namespace wayfold
