#pragma once

#include "engine/kinds/delay/rows/timetable.h"
#include "engine/spatial/degrees.h"

namespace wayfold {

struct FeedRun;

/// The running of those calls of a feed that `table` has. Added and cancelled trips are left out.
Timetable timetableOfFeed(const std::shared_ptr<const Feed>& feed, const Table& table, const DelaySpec& spec);

/// Adds trips that have no records, and so no rows, to the timetable of a feed.
void addPlannedRuns(const std::vector<FeedRun>& runs, Timetable& timetable);

/// For each place of the timetable of a feed.
std::vector<Coordinates> locationsOfFeed(const Timetable& timetable);

} // namespace wayfold
