#pragma once

#include "engine/learn/dataset.h"

namespace wayfold {

/// The straight pieces of a curve, between 17 quantiles of the values under it.
std::vector<UtilityTerm> piecesOf(const UtilityTerm& curve, const Dataset& data);

/// The matrix P for which ½ βᵀ P β is the penalty on the slopes β of the pieces among `terms`: `strength` times half
/// the squared changes of slope, each times the length that it acts on, so that units do not matter.
Matrix curvePenalty(const std::vector<UtilityTerm>& terms, double strength);

} // namespace wayfold
