#include "engine/transit/feed.h"

#include "engine/study/data_options.h"
#include "engine/transit/call_table.h"
#include "engine/transit/trip_updates.h"

#include <algorithm>
#include <set>

namespace wayfold {
namespace {

FeedColumns columnsOfRecords(const Table& records, const FeedSpec& spec, const std::string& section) {
    FeedColumns columns = FeedColumns::of(records);
    for (const auto& [key, given, role] : {std::tuple{"trip", &spec.trip, &columns.trip},
                                           {"recorded_at", &spec.time, &columns.time},
                                           {"lat", &spec.latitude, &columns.latitude},
                                           {"lon", &spec.longitude, &columns.longitude}})
        if (const std::string& name = *given; !name.empty())
            *role = blaming(section + "." + key, [&] { return records.column(name).name(); });
    if (columns.trip.empty())
        throw InputError(tr("The records have no trip ids, so they cannot be held against the timetable. Say which "
                            "column holds them, or record the feed with its “trip_id”."),
                         section + ".trip");
    if (columns.time.empty())
        throw InputError(tr("Say which column holds the time of each record."), section + ".recorded_at");
    return columns;
}

/// Throws InputError when the columns do not suit the study's layout.
bool holdsPositions(const FeedColumns& columns, const Study& study) {
    const std::string key = study.kind() + ".layout";
    const std::string layout = folded(study.get(key).text());
    if (layout != "positions" && columns.areOfUpdates())
        return false;
    if (columns.areOfPositions())
        return true;
    if (layout == "positions")
        throw InputError(tr("Say which columns hold the latitude and the longitude."), study.kind() + ".lat");
    throw InputError(tr("Trip updates need a stop, as “stop_id” or “stop_sequence”, and a time or a delay, such as "
                        "“arrival_time” or “departure_delay”."),
                     key);
}

void noteChangesOfService(const std::vector<FeedRun>& runs, Health& health) {
    const auto note = [&](std::ptrdiff_t count, const std::string& message) {
        if (count > 0)
            health.push_back({.message = message, .count = static_cast<int>(count)});
    };
    std::ptrdiff_t skipped = 0;
    for (const FeedRun& run : runs)
        skipped += std::ranges::count(run.calls, true, &FeedCall::isSkipped);
    note(std::ranges::count(runs, FeedRun::Status::Added, &FeedRun::status),
         tr("Added trips, which have no planned times and so no delays"));
    note(std::ranges::count(runs, FeedRun::Status::Cancelled, &FeedRun::status),
         tr("Cancelled trips, which are not forecast"));
    note(skipped, tr("Skipped stops, which count as passing points"));
}

} // namespace

Feed::Feed(const Study& study, const Table& records, std::shared_ptr<const Schedule> timetable, Health& health,
           const Progress& progress)
    : schedule(std::move(timetable)) {
    const FeedSpec spec = FeedSpec::of(study);
    const FeedColumns columns = columnsOfRecords(records, spec, study.kind());
    const bool arePositions = holdsPositions(columns, study);
    const FeedRecords read(records, columns, *schedule, study.section<DataOptions>("data").timeReading(), study.kind(),
                           health);
    zone = read.zone;
    if (arePositions) {
        TripPaths paths(*schedule);
        TrackedRuns tracked =
            runsOfPositions(read, secondsPerMinute * spec.longestGapMinutes.value_or(missing), paths, health, progress);
        runs = std::move(tracked.runs);
        exactness = tracked.exactness;
    } else {
        runs = runsOfUpdates(read, health, progress);
    }
    std::erase_if(runs, [](const FeedRun& run) { return run.calls.empty(); });
    if (runs.empty())
        throw InputError(tr("No record belongs to a trip of the timetable."), study.kind() + ".timetable");
    std::ranges::stable_sort(runs, {}, [&](const FeedRun& run) {
        return run.trip < 0 ? read.times[run.records.front()] : run.calls.front().plannedDeparture;
    });
    for (int run = 0; run < std::ssize(runs); ++run) {
        firstTime = std::fmin(firstTime, read.times[runs[run].records.front()]);
        runs[run].lastRecorded = read.times[runs[run].records.back()];
        lastTime = std::fmax(lastTime, runs[run].lastRecorded);
        for (int call = 0; call < std::ssize(runs[run].calls); ++call)
            callOfRow.emplace_back(run, call);
    }
    noteChangesOfService(runs, health);
    calls = callTableOf(*this, read);
}

std::pair<int, int> Feed::callOf(const Table& table, int row) const {
    const Column& column = table.column(callColumn);
    const double number = column.isNumber() ? column.numbers()[row] : missing;
    if (std::isnan(number) || number < 0 || number >= static_cast<double>(callOfRow.size()))
        throw InputError(tr("The column “%1” numbers the calls, and cannot be changed.").arg(callColumn),
                         "data.derive");
    return callOfRow[static_cast<std::size_t>(number)];
}

std::string Feed::lineOf(int trip) const {
    const ScheduledTrip& own = schedule->trips[trip];
    const auto nameOf = [&](const StopTime& time) {
        return schedule->stations[schedule->stops[time.stop].station].name;
    };
    const std::string end = own.headsign.empty() ? nameOf(own.stops.back()) : own.headsign;
    return (own.route.empty() ? nameOf(own.stops.front()) : own.route) + " → " + end;
}

std::vector<FeedRun> Feed::runsLeaving(double from, double to) const {
    std::set<std::string> lines;
    std::set<std::pair<std::string, double>> recorded;
    for (const FeedRun& run : runs) {
        if (run.trip >= 0 && schedule->trips[run.trip].service >= 0) // Without a calendar, no trip is known to run.
            lines.insert(schedule->trips[run.trip].route);
        recorded.emplace(run.id, run.day);
    }
    const double offset = offsetAt(runs.back(), from);
    const double today = std::floor((from + offset) / secondsPerDay) * secondsPerDay;
    std::vector<FeedRun> leaving;
    for (const double day : {today - secondsPerDay, today, today + secondsPerDay}) {
        const double zero = startOfServiceDay(zone, day, offset);
        for (int trip = static_cast<int>(schedule->trips.size()) - 1; trip >= 0; --trip) {
            if (!lines.contains(schedule->trips[trip].route) || !schedule->runsOn(trip, day))
                continue;
            for (const double start : schedule->trips[trip].starts()) {
                if (zero + start < from || zero + start > to)
                    continue;
                if (FeedRun run = plannedRun(*schedule, zone, trip, day, start, offset);
                    recorded.emplace(run.id, day).second)
                    leaving.push_back(std::move(run));
            }
        }
    }
    return leaving;
}

} // namespace wayfold
