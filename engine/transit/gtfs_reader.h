#pragma once

#include "engine/transit/schedule.h"

namespace wayfold {

/// Adds the stops, shapes, services and trips of one timetable. `stopTable` stands in for stops.txt, and may be null.
/// Throws InputError.
void addTimetable(const TimetableTables& tables, const Table* stopTable, Schedule& schedule, Health& health);

} // namespace wayfold
