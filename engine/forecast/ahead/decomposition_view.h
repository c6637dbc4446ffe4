#pragma once

#include "engine/forecast/ahead/totals.h"
#include "engine/result/result.h"

namespace wayfold {

/// Adds a figure that splits the sum of each of the `groups` into its trend, seasons, holidays and remainder.
void addDecomposition(const History& history, const std::vector<SeriesGroup>& groups, const Choice& key,
                      const Progress& progress, Result& result);

} // namespace wayfold
