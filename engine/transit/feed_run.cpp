#include "engine/transit/feed_run.h"

#include "engine/table/time_parsing.h"

#include <algorithm>

namespace wayfold {

/// A stop without a prediction of its own inherits the delay of the stop before, as the reference says.
double FeedRun::publishedArrival(int from, int to) const {
    const double left = calls[from].departure;
    for (int call = to; call > from; --call) {
        const auto& known = calls[call].predictions;
        const auto later = std::ranges::partition_point(known, [&](const auto& one) { return one.first <= left; });
        if (later != known.begin())
            return std::prev(later)->second - calls[call].plannedArrival + calls[to].plannedArrival;
    }
    return missing;
}

double startOfServiceDay(const TimeZone& zone, double day, double offset) {
    const double noon = day + secondsPerDay / 2;
    return (zone.isKnown() ? zone.instantsOf(noon).first : noon - offset) - secondsPerDay / 2;
}

FeedRun plannedRun(const Schedule& schedule, const TimeZone& zone, int trip, double day, double start, double offset) {
    const ScheduledTrip& own = schedule.trips[trip];
    FeedRun run{.id = own.id, .trip = trip, .day = day, .offset = offset};
    if (!own.frequencies.empty())
        run.id += " " + isoSecond(start).substr(isoDate(start).size() + 1);
    const double zero = startOfServiceDay(zone, day, offset) + start - own.stops.front().departure;
    for (const StopTime& time : own.stops)
        run.calls.push_back({time.stop, zero + time.arrival, zero + time.departure});
    return run;
}

} // namespace wayfold
