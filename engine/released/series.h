#pragma once

#include "engine/kinds/zones/rows.h"

namespace wayfold {

// Names that a release had and the engine no longer needs. Only the forwarding headers include this file.

/// One row for each zone at each of the steps from `first` to before `end`, at the history's horizon.
RegressionData zoneRows(const std::shared_ptr<const History>& shared, const Strings& zoneIds, int first, int end);
/// UsualValue::ofSimilarDays(), or else the profile.
double similarDays(const History& history, int t, int zone);
/// "Cluster 1" for 0.
std::string clusterName(int cluster);

} // namespace wayfold
