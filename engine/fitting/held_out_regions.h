#pragma once

#include "engine/fitting/single_fits.h"

namespace wayfold {

/// What a gate over novelty learns from. The rows are cut into regions of like inputs, and the members are fitted again
/// without each region and without a random part of the groups. Half of the rows are predicted by the fit that lacks
/// their region, and the others by that which lacks their group, so that the gate sees strange rows and familiar ones.
Lessons lessonsOfRegions(Contenders models, const Lineup& lineup, const EnsembleEntry& entry, const Dataset& data,
                         const Fold& fold, std::uint64_t seed, const RunContext& context);

} // namespace wayfold
