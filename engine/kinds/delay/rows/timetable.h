#pragma once

#include "engine/kinds/delay/keys.h"
#include "engine/table/table.h"
#include "engine/table/time_parsing.h"

namespace wayfold {

/// A public stop. Times are seconds since 1970, in UTC where the zone or offsets are known, and otherwise on the local
/// clock.
struct Call {
    int place = 0;
    /// Of the table.
    int row = 0;
    /// Since the call before.
    int passingPoints = 0;
    double plannedArrival = missing;
    double plannedDeparture = missing;
    double actualArrival = missing;
    double actualDeparture = missing;
    /// Added to a time, it gives the local clock.
    double toLocal = 0;

    /// In minutes.
    double arrivalDelay() const { return (actualArrival - plannedArrival) / secondsPerMinute; }
    double departureDelay() const { return (actualDeparture - plannedDeparture) / secondsPerMinute; }
};

struct Journey {
    std::string id;
    /// Of its first row, on the local clock.
    double start = 0;
    std::vector<Call> calls;
};

/// Planned and actual running, with the journeys in order of their start.
struct Timetable {
    Strings places;
    std::vector<Journey> journeys;
    bool isUtc = false;
    /// The study's own inputs: number columns with the rows of the table.
    Table inputs;
};

/// Orders each journey's rows by working time, unwrapped across midnight, whatever their order in the table. Rows of
/// one stop update one another.
Timetable readTimetable(const Table& table, const DelaySpec& spec, const TimeReading& reading, Health& health);

} // namespace wayfold
