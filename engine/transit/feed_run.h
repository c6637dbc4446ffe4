#pragma once

#include "engine/transit/schedule.h"

#include <cmath>

namespace wayfold {

/// Times are seconds since 1970 in UTC, and missing where there is none.
struct FeedCall {
    /// Among Schedule::stops; -1 for a stop of an added trip.
    int stop = -1;
    double plannedArrival = missing;
    double plannedDeparture = missing;
    double arrival = missing;
    double departure = missing;
    /// The feed's last word, where that came before the event.
    double estimatedArrival = missing;
    double estimatedDeparture = missing;
    /// Of an interpolated departure: the time of the position that revealed it.
    double departureKnown = missing;
    /// Along the trip's path; missing without one.
    double metres = missing;
    bool isSkipped = false;
    /// The row of the records that was current when the vehicle left; -1 for none.
    int record = -1;
    /// When each prediction of the arrival was published, and what it was, in order.
    std::vector<std::pair<double, double>> predictions;
};

/// One trip on one day.
struct FeedRun {
    enum class Status : std::uint8_t { Scheduled, Cancelled, Added };

    std::string id;
    /// Among Schedule::trips; -1 for an added trip.
    int trip = -1;
    /// Its service day.
    double day = missing;
    /// Added to a time of the run, it gives the local clock, unless the time zone is known.
    double offset = 0;
    Status status = Status::Scheduled;
    /// It runs by frequency, and its records do not say which of the day's starts it is.
    bool lacksStart = false;
    /// Its rows of the records, in order of time.
    Rows records;
    double lastRecorded = missing;
    std::vector<FeedCall> calls;

    /// What the agency predicted for the arrival at `to` when the vehicle left `from`; missing for nothing.
    double publishedArrival(int from, int to) const;
};

/// The run of `trip` that leaves its first stop `start` seconds into the service day, with its planned times.
FeedRun plannedRun(const Schedule& schedule, const TimeZone& zone, int trip, double day, double start, double offset);

/// Noon minus twelve hours, from which a timetable counts. It is midnight unless the clocks change that day.
double startOfServiceDay(const TimeZone& zone, double day, double offset);

} // namespace wayfold
