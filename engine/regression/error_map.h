#pragma once

#include "engine/regression/regression_report.h"
#include "engine/result/map.h"
#include "engine/spatial/degrees.h"

namespace wayfold {

/// A layer for each model with its score in each feature, all in the same classes, so that two can stand side by side.
/// `segments` names the score book's segment of each feature.
void addErrorsOfEachModel(const RegressionRun& run, const std::string& metric, const Strings& segments, Map& map);

/// Dots that are coloured by the errors on the judged rows. `stationOfRows` has a position among `names` and
/// `locations` for each row of the data. Null when no station with such rows has coordinates.
std::shared_ptr<const Map> stationMap(const RegressionRun& run, const Strings& names,
                                      const std::vector<Coordinates>& locations, const std::vector<int>& stationOfRows);

} // namespace wayfold
