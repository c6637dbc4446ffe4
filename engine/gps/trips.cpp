#include "engine/gps/trips.h"

#include <algorithm>
#include <span>

namespace wayfold {
namespace {

using Fixes = std::span<const Fix>;

Coordinates medianPlace(Fixes fixes) {
    const std::vector<Coordinates> places = transformed(fixes, &Fix::place);
    return {median(transformed(places, &Coordinates::latitude)), median(transformed(places, &Coordinates::longitude))};
}

/// The first and last fix of each stay (Li and others, 2008). The way in and out of its circle belongs to the trips.
std::vector<std::pair<std::size_t, std::size_t>> staysIn(Fixes fixes, const GpsSpec& spec) {
    std::vector<std::pair<std::size_t, std::size_t>> stays;
    for (std::size_t first = 0; first < fixes.size();) {
        const auto reach = [&](const Coordinates& centre, std::size_t last) {
            while (last + 1 < fixes.size() && metresBetween(centre, fixes[last + 1].place) <= spec.stayMetres)
                ++last;
            return last;
        };
        std::size_t last = reach(fixes[first].place, first);
        if (fixes[last].time - fixes[first].time < spec.stayMinutes * secondsPerMinute) {
            ++first;
            continue;
        }
        // The first fix lies on the stay's rim, so the circle is drawn again around its middle.
        const Coordinates centre = medianPlace(fixes.subspan(first, last - first + 1));
        last = reach(centre, last);
        const std::size_t next = last + 1;
        const auto isAway = [&](std::size_t i) { return metresBetween(centre, fixes[i].place) > spec.stayMetres / 4; };
        std::size_t arrival = first;
        while (arrival < last && isAway(arrival))
            ++arrival;
        if (isAway(arrival)) // It wanders, and has no middle to reach.
            arrival = first;
        else
            while (isAway(last))
                --last;
        stays.emplace_back(arrival, last);
        first = next;
    }
    return stays;
}

/// Under ground a device gives only poor fixes. That is no gap if it got on at least at a slow walk.
bool isBreak(const Fix& from, const Fix& to, const Track& track, const GpsSpec& spec) {
    constexpr double slowWalk = 0.8; // m/s
    const double seconds = to.time - from.time;
    if (to.jumped || seconds < spec.gapMinutes * secondsPerMinute)
        return to.jumped;
    return metresBetween(from.place, to.place) < slowWalk * seconds ||
           std::none_of(
               track.recording.begin(), track.recording.end(),
               [&](const Period& period) { return period.first <= from.time && to.time <= period.second; });
}

void addTrip(Fixes fixes, int device, const GpsSpec& spec, std::vector<Trip>& trips) {
    // One stray fix is not a way there and back.
    const auto beyond = std::count_if(fixes.begin(), fixes.end(), [&](const Fix& fix) {
        return metresBetween(fixes.front().place, fix.place) > spec.stayMetres + fix.accuracy + fixes.front().accuracy;
    });
    if (beyond > (metresBetween(fixes.front().place, fixes.back().place) > spec.stayMetres ? 0 : 3))
        trips.push_back({device, {fixes.begin(), fixes.end()}});
}

} // namespace

double Trip::metres() const {
    double sum = 0;
    for (std::size_t i = 1; i < fixes.size(); ++i)
        sum += metresBetween(fixes[i - 1].place, fixes[i].place);
    return sum;
}

std::vector<Trip> cutTrips(const std::vector<Track>& tracks, const GpsSpec& spec, const Progress& progress) {
    std::vector<Trip> trips;
    for (int device = 0; device < std::ssize(tracks); ++device) {
        const Fixes all = tracks[device].fixes;
        for (std::size_t first = 0, end = 0; first < all.size(); first = end) {
            progress.check();
            end = first + 1;
            while (end < all.size() && !isBreak(all[end - 1], all[end], tracks[device], spec))
                ++end;
            const Fixes unbroken = all.subspan(first, end - first);
            std::size_t left = 0;
            for (const auto& [arrival, departure] : staysIn(unbroken, spec)) {
                addTrip(unbroken.subspan(left, arrival - left + 1), device, spec, trips);
                left = departure;
            }
            addTrip(unbroken.subspan(left), device, spec, trips);
        }
    }
    return trips;
}

} // namespace wayfold
