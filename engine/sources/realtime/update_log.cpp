#include "engine/sources/realtime/update_log.h"

#include "engine/table/limits.h"
#include "engine/table/number_parsing.h"

#include <algorithm>
#include <utility>

namespace wayfold::realtime {
namespace {

constexpr std::int64_t hour = 3600;
/// Without times, the log cannot tell when a vehicle leaves, and keeps this many changes of each call.
constexpr int mostChangesOfDelay = 200;

/// A stop that the vehicle had passed is due again much later: on a loop, or on the trip's next day.
bool isAnotherVisit(std::int64_t before, std::int64_t seen, std::int64_t now, bool hasSequence) {
    constexpr std::int64_t shortestLoop = 300;
    const bool hadPassed = before > 0 && before <= seen + shortestLoop;
    return hadPassed && now > before + (hasSequence ? 12 * hour : 2 * shortestLoop);
}

} // namespace

UpdateLog::UpdateLog(const std::string& callsAhead) {
    if (callsAhead == "all" || callsAhead == "last")
        callsAhead_ = callsAhead == "all" ? 0 : -1;
    else
        callsAhead_ = static_cast<int>(std::clamp<double>(parseNumber(callsAhead).value_or(1), 1, limits::stopsOfTrip));
}

UpdateLog::Trip& UpdateLog::tripOf(const TripUpdate& update) {
    std::string key;
    for (const std::string_view part : {update.trip.id, update.trip.startDate, update.trip.startTime})
        key.append(part).push_back('\n');
    if (update.trip.id.empty())
        key.append(update.trip.route);
    const auto [entry, isNew] = live_.try_emplace(key);
    Trip& trip = entry->second;
    const bool hasChanged =
        update.trip.relationship != trip.relationship || (!update.vehicle.empty() && update.vehicle != trip.vehicle);
    if (isNew || (hasChanged && update.timestamp >= trip.lastSeen)) {
        trip.vehicle = update.vehicle;
        trip.relationship = update.trip.relationship;
        trip.number = tripColumns_.add(update.trip, trip.vehicle);
        checkRecordCount(trip.number);
    }
    return trip;
}

int UpdateLog::callOf(Trip& trip, const TripUpdate& update, std::size_t position, int likeliest) {
    const StopUpdate& own = update.stops[position];
    Call wanted{.sequence = own.sequence};
    if (own.sequence < 0) {
        wanted.stop = stops_.codeOf(own.stop);
        const auto later = std::span(update.stops).subspan(position + 1);
        wanted.laterVisits = static_cast<int>(std::ranges::count(later, own.stop, &StopUpdate::stop));
    }
    const auto isWanted = [&](const Call& call) {
        return call.sequence == own.sequence &&
               (own.sequence >= 0 || (call.stop == wanted.stop && call.laterVisits == wanted.laterVisits));
    };
    if (likeliest < std::ssize(trip.calls) && isWanted(trip.calls[likeliest]))
        return likeliest;
    if (const auto found = std::ranges::find_if(trip.calls, isWanted); found != trip.calls.end())
        return static_cast<int>(found - trip.calls.begin());
    checkRecordCount(records_.size() + ++liveCalls_);
    wanted.stop = stops_.codeOf(own.stop);
    trip.calls.push_back(wanted);
    return static_cast<int>(trip.calls.size()) - 1;
}

void UpdateLog::note(const Trip& trip, Call& call, const StopUpdate& update, std::int64_t now) {
    const Version& before = call.latest();
    if (call.changes == 0 || before.arrival != update.arrival || before.departure != update.departure ||
        before.relationship != update.relationship) {
        const Version version{now, update.arrival, update.departure, update.relationship};
        if (isAnotherVisit(before.leaving(), call.lastSeen, version.leaving(), call.sequence >= 0)) {
            keepLast(trip, call);
            call = {call.sequence, call.stop, call.laterVisits};
        }
        ++call.changes;
        call.latest() = version;
        if (version.leaving() == 0 && call.changes <= mostChangesOfDelay)
            keep(trip, call, call.latest());
    }
    call.lastSeen = now;
}

void UpdateLog::add(const TripUpdate& update) {
    const std::int64_t now = update.timestamp;
    stopUpdates_ += update.stops.size();
    if (now >= nextSweep_) {
        retireThoseUnseenSince(now - hour);
        nextSweep_ = now + hour / 4;
    }
    Trip& trip = tripOf(update);
    if (now < trip.lastSeen)
        return;
    if (trip.calls.size() > 2 * limits::stopsOfTrip)
        retire(trip);
    trip.lastSeen = now;
    listed_.clear();
    for (std::size_t position = 0, likeliest = 0; position < update.stops.size(); ++position) {
        const int call = callOf(trip, update, position, static_cast<int>(likeliest));
        note(trip, trip.calls[call], update.stops[position], now);
        if (update.stops[position].relationship != StopUpdate::skipped)
            listed_.push_back(call);
        likeliest = call + 1;
    }
    for (std::size_t position = 0; position < listed_.size(); ++position) {
        Call& call = trip.calls[listed_[position]];
        if (const std::int64_t left = call.latest().leaving(); left > 0 && left <= now && left != call.left) {
            call.left = left;
            keepPredictions(trip, position);
        }
    }
}

void UpdateLog::keepPredictions(Trip& trip, std::size_t leaving) {
    const std::int64_t left = trip.calls[listed_[leaving]].left;
    for (std::size_t later = leaving + 1; later < listed_.size(); ++later) {
        const bool isLast = later + 1 == listed_.size();
        if (callsAhead_ != 0 && (callsAhead_ < 0 ? !isLast : later != leaving + callsAhead_))
            continue;
        Call& call = trip.calls[listed_[later]];
        Version* current = nullptr;
        for (Version& version : call.versions)
            if (version.since > 0 && version.since <= left && (!current || version.since > current->since))
                current = &version;
        if (current)
            keep(trip, call, *current);
    }
}

void UpdateLog::keep(const Trip& trip, const Call& call, Version& version) {
    if (std::exchange(version.isKept, true))
        return;
    checkRecordCount(records_.size() + 1);
    records_.push_back({trip.number, call.stop, call.sequence, version});
}

void UpdateLog::keepLast(const Trip& trip, Call& call) {
    Version last = call.latest();
    last.isKept = false;
    last.since = call.lastSeen;
    keep(trip, call, last);
}

void UpdateLog::retire(Trip& trip) {
    bool isLatestKept = false;
    for (Call& call : trip.calls) {
        keepLast(trip, call);
        isLatestKept = isLatestKept || call.lastSeen == trip.lastSeen;
    }
    if (!isLatestKept) // Such as a cancellation, which lists no stops.
        records_.push_back({.trip = trip.number, .version = {.since = trip.lastSeen}});
    liveCalls_ -= trip.calls.size();
    trip.calls.clear();
}

void UpdateLog::retireThoseUnseenSince(std::int64_t time) {
    std::vector<std::pair<int, std::string>> stale;
    for (const auto& [key, trip] : live_)
        if (trip.lastSeen < time)
            stale.emplace_back(trip.number, key);
    std::ranges::sort(stale); // So that the order of the rows does not depend on the hash.
    for (const auto& [number, key] : stale) {
        retire(live_.at(key));
        live_.erase(key);
    }
}

Table UpdateLog::finish() {
    retireThoseUnseenSince(std::numeric_limits<std::int64_t>::max());
    Table table = tripColumns_.finish(transformed(records_, &Record::trip));
    const auto put = [&](const char* name, const auto& cellOf) {
        table.put(
            Column::ofNumbers(name, transformed(records_, [&](const Record& one) -> double { return cellOf(one); })));
    };
    const auto delayOf = [](const StopEvent& event) { return event.delay ? *event.delay : missing; };
    put("timestamp", [](const Record& one) { return cellOfTime(one.version.since); });
    put("stop_sequence",
        [](const Record& one) { return one.sequence < 0 ? missing : static_cast<double>(one.sequence); });
    table.put(Column::ofCategories("stop_id", {transformed(records_, &Record::stop), stops_.finish().levels}));
    put("schedule_relationship", [](const Record& one) { return one.version.relationship; });
    put("arrival_time", [](const Record& one) { return cellOfTime(one.version.arrival.time); });
    put("arrival_delay", [&](const Record& one) { return delayOf(one.version.arrival); });
    put("departure_time", [](const Record& one) { return cellOfTime(one.version.departure.time); });
    put("departure_delay", [&](const Record& one) { return delayOf(one.version.departure); });
    return table;
}

} // namespace wayfold::realtime
