#pragma once

#include "engine/forecast/ahead/ahead_run.h"
#include "engine/forecast/ahead/totals.h"

namespace wayfold {

/// Groups of series of one sort, such as districts.
struct GroupScale {
    std::string name;
    std::vector<SeriesGroup> groups;
};

/// All series as one group.
std::vector<SeriesGroup> allTogether(const History& history);

/// Adds totals.csv, with the sums of each series, each of the `coarser` groups and all series over the whole forecast
/// and over each day, week, month and year that it completes, and two short tables of them. Returns a sentence on the
/// grand total.
std::string addTotals(const AheadRun& run, const std::vector<GroupScale>& coarser, Result& result);

} // namespace wayfold
