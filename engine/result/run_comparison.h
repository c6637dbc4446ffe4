#pragma once

#include "engine/result/result.h"

namespace wayfold {

/// Two tables: the leaderboards' scores side by side, and the settings and files that differ.
std::vector<ResultTable> compareRuns(const std::string& firstName, const Result& first, const std::string& secondName,
                                     const Result& second);

} // namespace wayfold
