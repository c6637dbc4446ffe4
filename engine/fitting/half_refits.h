#pragma once

#include "engine/fitting/fitting.h"

namespace wayfold {

/// A model, or an ensemble with its members, fitted `count` more times on a random half of the groups. What follows
/// from such a fit varies between halves as much as it does between whole samples. An ensemble keeps its weights.
/// Refits that fail are left out.
std::vector<std::vector<FittedEntry>> refitsOnHalves(const std::string& name, const Contenders& fitted,
                                                     const Lineup& lineup, const Dataset& data, const Fold& fold,
                                                     int count, std::uint64_t seed, const RunContext& context);

} // namespace wayfold
