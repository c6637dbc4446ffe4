#pragma once

#include "engine/core/numbers.h"

namespace wayfold {

/// No loss of `a` is higher, and one is lower.
bool dominates(const Numbers& a, const Numbers& b);

/// Positions from best to worst: front by front, and within a front by the mean of the losses, each divided by the
/// best of its kind.
Rows paretoOrder(const std::vector<Numbers>& losses);

} // namespace wayfold
