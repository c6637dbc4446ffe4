#pragma once

#include "engine/run/run.h"
#include "engine/transit/feed.h"
#include "tests/support/support.h"

#include <optional>

namespace wayfold::test {

/// Seconds since 1970 of a time such as "2025-03-03 08:00:00" in UTC.
std::int64_t utc(const std::string& time);

/// Writes a snapshot of GTFS-Realtime.
class Snapshot {
public:
    struct Trip {
        std::string id;
        std::string date;
        std::string start;
        int relationship = 0;
    };

    /// Times of 0 and a sequence of -1 are left out.
    struct Stop {
        int sequence = -1;
        std::string id;
        std::int64_t arrival = 0;
        std::int64_t departure = 0;
        std::optional<int> delay;
        int relationship = 0;
    };

    explicit Snapshot(std::int64_t time);
    Snapshot& update(const Trip& trip, const std::vector<Stop>& stops);
    Snapshot& position(const Trip& trip, const std::string& vehicle, const Coordinates& place);
    const std::string& bytes() const { return bytes_; }

private:
    std::string bytes_;
};

/// So many metres north and east of the first stop of lineTimetable().
Coordinates placeAt(double north, double east = 0);

/// The tables of a timetable in Europe/Berlin. The stops A to F lie 1 km apart on a line to the north, and its service
/// "daily" runs all through 2025. `stopTimes` are rows of trip_id, arrival_time, departure_time, stop_id,
/// stop_sequence.
std::map<std::string, std::string> lineTimetable(const std::string& stopTimes);
/// Those of a trip that leaves A `minute` minutes into the service day, and takes two minutes to each further stop.
std::string tripAlongLine(const std::string& id, int minute);

/// A delay study of a timetable and its records, in a folder of its own.
class MadeUpFeed {
public:
    explicit MadeUpFeed(std::map<std::string, std::string> timetable) : tables(std::move(timetable)) {}

    void add(const Snapshot& snapshot) { addFile(std::to_string(1000000 + files_++) + ".pb", snapshot.bytes()); }
    void addFile(const std::string& name, const std::string& bytes) const { folder.write("records/" + name, bytes); }
    /// Writes the timetable too.
    Study study(const std::string& layout) const;
    /// Throws InputError.
    std::shared_ptr<const Feed> read(const std::string& layout = "realtime");

    std::map<std::string, std::string> tables;
    ScratchFolder folder;
    /// Of the last read().
    Health health;

private:
    int files_ = 0;
};

/// The feed that a study reads.
std::shared_ptr<const Feed> feedOf(const Study& study, Health& health);

/// Trips along the line every 20 minutes from 06:00 to 20:00, on `days` days from Monday 3 March 2025, recorded every
/// `interval` seconds until the time `until` in UTC. They lose a minute between C and D. The feed keeps the stop that
/// was passed last, and predicts that the delay stays.
void recordLine(MadeUpFeed& feed, bool asPositions, int firstDay, int days, int interval = 60, std::int64_t until = 0);
/// The timetable of those trips.
std::map<std::string, std::string> busyLineTimetable();

} // namespace wayfold::test
