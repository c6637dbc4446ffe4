#pragma once

#include "engine/sources/transit_feed.h"
#include "engine/spatial/degrees.h"
#include "engine/table/id_index.h"
#include "engine/table/time_zone.h"
#include <optional>

namespace wayfold {

struct LocationFile;

/// A platform or a pole.
struct TransitStop {
    std::string id;
    /// That of its parent station, where it has one.
    std::string name;
    Coordinates place;
    /// Among Schedule::stations.
    int station = 0;
};

struct StopTime {
    int stop = 0;
    double sequence = missing;
    /// Seconds from noon minus twelve hours of the service day. They may pass 24 hours.
    double arrival = missing;
    double departure = missing;
};

/// A trip starts every `headway` seconds, from `start` to before `end`.
struct Frequency {
    double start = 0;
    double end = 0;
    double headway = 0;
};

/// The days on which some trips run. Days are their midnights on the local clock.
struct ServiceDays {
    double first = infinity;
    double last = -infinity;
    /// Bit 0 is Monday.
    unsigned weekdays = 0;
    /// Whether it runs, on the days that calendar_dates.txt names.
    std::map<double, bool> exceptions;

    bool has(double day) const;
};

struct ScheduledTrip {
    std::string id;
    std::string route;
    std::string direction;
    std::string headsign;
    /// -1 where the timetable has no calendar, so that the trip may run on any day.
    int service = -1;
    /// -1 for none.
    int shape = -1;
    /// At least two, in order, and all with times.
    std::vector<StopTime> stops;
    std::vector<Frequency> frequencies;

    /// The departures from its first stop on one service day: one, unless it runs by frequency.
    Numbers starts() const;
};

/// One timetable, or several that follow one another.
class Schedule {
public:
    /// `stopTable` gives the stops of a plain timetable, and may be null. Throws InputError.
    static Schedule of(const std::vector<TimetableTables>& timetables, const Table* stopTable, Health& health);

    /// Those of the latest timetable first.
    const Rows& tripsNamed(const std::string& id) const;
    bool runsOn(int trip, double day) const;
    /// The first and last day of service; missing without a calendar.
    std::pair<double, double> days() const;

    std::vector<TransitStop> stops;
    /// Stops of one name that lie close together are one station. Each has another name.
    std::vector<TransitStop> stations;
    std::vector<ScheduledTrip> trips;
    std::vector<std::vector<Coordinates>> shapes;
    std::vector<ServiceDays> services;
    /// The agency's; unknown for a plain timetable.
    TimeZone zone;

private:
    void gatherStations();
    void indexTrips();

    IdIndex tripIds_;
    std::vector<Rows> tripsOfId_;
};

/// A study's file of stations, with the columns that stops.txt has. Nothing without such a file.
std::optional<Table> stopsOfStudy(const LocationFile& spec, const Table* file);

/// Seconds of a time such as 25:10:00; missing for anything else.
double serviceSecondsOf(std::string_view text);

} // namespace wayfold
