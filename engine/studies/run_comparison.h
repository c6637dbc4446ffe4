#pragma once

#include "engine/studies/result.h"

namespace wayfold {

/// Two tables: the leaderboards' scores side by side, and the settings and files that differ.
std::vector<ResultTable> compareRuns(const std::string& firstName, const Result& first, const std::string& secondName,
                                     const Result& second);

} // namespace wayfold
