#pragma once

#include "engine/forecast/ahead/ahead_run.h"
#include "engine/forecast/ahead/totals.h"

namespace wayfold {

/// Groups of series of one sort, such as districts.
struct GroupScale {
    std::string name;
    std::vector<SeriesGroup> groups;
};

/// Of all series over a whole forecast.
struct GrandTotal {
    double value = missing;
    double low = missing;
    double high = missing;
    /// What was counted in as long a span just before, and in the same span a year before.
    double before = missing;
    double yearBefore = missing;
};

/// All series as one group.
std::vector<SeriesGroup> allTogether(const History& history);

/// Adds totals.csv, with the sums of each series, each of the `coarser` groups and all series over the whole forecast
/// and over each day, week, month and year that it completes, and two short tables of them.
GrandTotal addTotals(const AheadRun& run, const std::vector<GroupScale>& coarser, Result& result);

} // namespace wayfold
