#pragma once

#include "engine/learn/series/history.h"

namespace wayfold {

/// The zone's mean at this time of day over nearby working days, or weekend days, that a forecast for t may know.
/// It rests on more days than the weekly profile, which stands in where there are none.
double similarDays(const History& history, int t, int zone);

/// The steps of that mean.
Rows similarSteps(const History& history, int t);

} // namespace wayfold
