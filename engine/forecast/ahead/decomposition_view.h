#pragma once

#include "engine/forecast/ahead/ahead_task.h"

namespace wayfold {

/// Adds a figure that splits a series into its trend, seasons, holidays and remainder. It offers the first of `series`,
/// after the sum of all where that has a name.
void addDecomposition(const AheadTask& task, const Rows& series, const std::string& sumName, const Progress& progress,
                      Result& result);

} // namespace wayfold
