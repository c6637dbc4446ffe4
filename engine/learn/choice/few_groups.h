#pragma once

#include "engine/core/matrix.h"

namespace wayfold {

/// With fewer groups, the plain sandwich makes errors too small.
inline constexpr int enoughGroups = 30;

inline bool areFewGroups(Index groups) {
    return groups > 1 && groups < enoughGroups;
}

/// What one group adds to a likelihood's slopes.
struct GroupScore {
    Vector sum;
    /// Σ weight × score × scoreᵀ over its cases, where the scores are without their weights.
    Matrix products;
};

/// Parameters × groups, whose outer products sum to the jackknife's covariance: one Newton step towards the estimate
/// without each group. `inverse` is H⁻¹.
Matrix jackknifeInfluences(const Matrix& inverse, const std::vector<GroupScore>& groups);

/// What the jackknife multiplies a sandwich's covariance by for a trait of equal groups; 1 with enough groups. It is
/// for panels, whose likelihood has no scores of single cases.
double inflationForFewGroups(int groups);

} // namespace wayfold
