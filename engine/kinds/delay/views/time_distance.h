#pragma once

#include "engine/kinds/delay/rows/timetable.h"
#include "engine/result/figure.h"

namespace wayfold {

/// By journey and by call, on the timetable's clock.
using ExpectedArrivals = std::map<int, std::map<int, double>>;

/// Its route, or else where it goes from and to.
std::string lineOf(const Journey& journey, const Timetable& timetable);

/// The day that holds `localTime`, with a variant for each of the busiest lines: plan, actual running and forecast.
/// With any forecast, it opens on the hours around that time.
Figure timeDistanceDiagram(const Timetable& timetable, double localTime, const ExpectedArrivals& expected = {});

} // namespace wayfold
