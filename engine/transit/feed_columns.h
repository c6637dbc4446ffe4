#pragma once

#include "engine/table/table.h"

namespace wayfold {

/// The columns of a table of trip updates, vehicle positions or stop times. Programs flatten a feed in many ways, such
/// as `trip_id`, `tripId` and `vehicle.trip.trip_id`, so each is known by the end of its name. Empty where there is
/// none.
struct FeedColumns {
    std::string trip;
    std::string startDate;
    std::string startTime;
    std::string tripRelationship;
    std::string vehicle;
    std::string time;
    std::string latitude;
    std::string longitude;
    std::string stop;
    std::string sequence;
    std::string stopRelationship;
    std::string arrivalTime;
    std::string arrivalDelay;
    std::string departureTime;
    std::string departureDelay;

    static FeedColumns of(const Table& table);

    bool areOfUpdates() const;
    /// With or without trip ids.
    bool areOfPositions() const { return !time.empty() && !latitude.empty() && !longitude.empty(); }
    bool areOfTimetable() const;
    /// Those that are found.
    Strings all() const;
};

} // namespace wayfold
