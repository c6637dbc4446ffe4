#pragma once

#include "engine/result/result.h"

namespace wayfold {

/// For the models whose terms were selected: the path as a figure and a table, the candidates that were skipped, and
/// the estimates of all logits side by side.
void addSelectionViews(Result& result);

} // namespace wayfold
