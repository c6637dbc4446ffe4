#pragma once

#include "engine/core/progress.h"
#include "engine/result/result.h"

namespace wayfold {

/// A table of this id is exported as matrices too where it has the columns origin, destination, time, forecast and
/// mean.
inline constexpr const char* pairForecastId = "forecast";

/// Otherwise only their sum is exported, since packing them would take many minutes.
bool exportsMatrixOfEachStep(int zones, int steps);

/// The names of the OMX files that the result exports; none without a forecast of pairs.
Strings matrixFilesOf(const Result& result);
/// The bytes of one of those. forecast.omx has a matrix for each step, and forecast_total.omx has their sums.
std::string matrixFile(const Result& result, const std::string& name, const Progress& progress);

} // namespace wayfold
