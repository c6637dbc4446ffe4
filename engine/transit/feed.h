#pragma once

#include "engine/transit/feed_spec.h"
#include "engine/transit/positions.h"

namespace wayfold {

struct Result;

/// What the records of a study say of its timetable's trips.
struct Feed {
    /// The column of `calls` that has each row's position among `callOfRow`. It survives joins and filters.
    static constexpr const char* callColumn = "call";

    /// `records` are trip updates or vehicle positions. Throws InputError.
    Feed(const Study& study, const Table& records, std::shared_ptr<const Schedule> timetable, Health& health,
         const Progress& progress);

    bool isOfPositions() const { return exactness.has_value(); }
    /// The run and its call that a row stands for, in a table that was made from `calls`. Throws InputError where a new
    /// column has taken the name of theirs.
    std::pair<int, int> callOf(const Table& table, int row) const;
    /// Added to a time of the run, it gives the local clock.
    double offsetAt(const FeedRun& run, double time) const { return zone.isKnown() ? zone.offsetAt(time) : run.offset; }
    /// The route, or else where the trip goes from and to.
    std::string lineOf(int trip) const;
    /// The trips without records that the timetable has leaving within these times, on the lines that have records.
    std::vector<FeedRun> runsLeaving(double from, double to) const;

    std::shared_ptr<const Schedule> schedule;
    TimeZone zone;
    /// In order of their start.
    std::vector<FeedRun> runs;
    /// Of the first and the last record.
    double firstTime = missing;
    double lastTime = missing;
    std::optional<Exactness> exactness;
    /// A row for each call, and its run and position in that.
    Table calls;
    std::vector<std::pair<int, int>> callOfRow;
};

/// Adds calls.csv and the facts of the feed, and for positions the link speeds. `table` is the study's.
void addFeedViews(const Feed& feed, const Table& table, Result& result);

} // namespace wayfold
