#pragma once

#include "engine/kinds/delay/keys.h"
#include "engine/table/table.h"
#include "engine/table/time_parsing.h"

namespace wayfold {

struct Feed;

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
    /// Where the data are a feed: its position among the calls of the journey's run.
    int inRun = -1;
    /// Of an interpolated departure: when the position came that revealed it.
    double departureKnown = missing;

    bool isMeasured() const { return !std::isnan(actualArrival) || !std::isnan(actualDeparture); }
    /// In minutes.
    double arrivalDelay() const { return (actualArrival - plannedArrival) / secondsPerMinute; }
    double departureDelay() const { return (actualDeparture - plannedDeparture) / secondsPerMinute; }
};

struct Journey {
    std::string id;
    /// Of its first row, on the local clock.
    double start = 0;
    std::vector<Call> calls;
    /// Among the runs of the feed; -1 for none.
    int run = -1;
    /// Such as a route; empty where the data name none.
    std::string line;
};

/// Planned and actual running, with the journeys in order of their start.
struct Timetable {
    Strings places;
    std::vector<Journey> journeys;
    bool isUtc = false;
    /// The study's own inputs: number columns with the rows of the table.
    Table inputs;
    /// Null for other running data.
    std::shared_ptr<const Feed> feed;
};

/// Orders each journey's rows by working time, unwrapped across midnight, whatever their order in the table. Rows of
/// one stop update one another.
Timetable readTimetable(const Table& table, const DelaySpec& spec, const TimeReading& reading, Health& health);

/// The study's own inputs, for Timetable::inputs.
Table ownInputsOf(const Table& table, const DelaySpec& spec);

} // namespace wayfold
