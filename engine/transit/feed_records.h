#pragma once

#include "engine/table/time_parsing.h"
#include "engine/transit/feed_columns.h"
#include "engine/transit/feed_run.h"

namespace wayfold {

/// A table of trip updates or vehicle positions, read as far as both are alike.
class FeedRecords {
public:
    /// The arguments must outlive this. Throws InputError, which blames keys of `section`.
    FeedRecords(const Table& rows, FeedColumns names, const Schedule& timetable, const TimeReading& reading,
                std::string section, Health& health);

    /// Seconds since 1970 in UTC; missing throughout for an empty name.
    Numbers instantsIn(const std::string& column) const;
    /// The runs that the records belong to, with their planned times alone. `due` says for each record when the vehicle
    /// is at the place that it speaks of. Reports the share that the timetable knows, and throws InputError when that
    /// is small.
    std::vector<FeedRun> runs(const Numbers& due) const;
    const std::string& section() const { return section_; }

    const Table& table;
    const FeedColumns columns;
    const Schedule& schedule;
    /// The agency's, or else the study's. It may be unknown.
    const TimeZone zone;
    /// When each row was recorded.
    Numbers times;

private:
    /// What tells the runs apart: a trip of the schedule, or minus one minus the code of an id that it lacks; the
    /// service day; and the start.
    using RunKey = std::tuple<int, double, double>;

    double offsetOf(int row) const;
    RunKey keyOf(const Rows& candidates, double day, double start, double due, double offset) const;
    void reportMatches(const std::vector<FeedRun>& runs) const;

    TimeReading reading_;
    std::string section_;
    Health& health_;
    /// Of each row, where the zone is unknown; else empty.
    Numbers offsets_;
};

/// The number of a relationship that is given as a number or as one of the `names`, which start at 0.
Rows relationshipsIn(const Table& table, const std::string& column, const Strings& names);

} // namespace wayfold
