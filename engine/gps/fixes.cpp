#include "engine/gps/fixes.h"

#include "engine/core/error.h"

#include <algorithm>
#include <cmath>
#include <tuple>
#include <utility>

namespace wayfold {
namespace {

Numbers degreesIn(const Table& table, const std::string& name, const std::string& field) {
    if (name.empty())
        throw InputError(tr("Say which columns hold the latitude and the longitude."), field);
    return blaming(field, [&] { return table.numbers(name); });
}

std::vector<Period> recordingOf(const std::vector<Fix>& fixes, double gap) {
    std::vector<Period> periods;
    for (const Fix& fix : fixes) {
        if (periods.empty() || fix.time - periods.back().second >= gap)
            periods.emplace_back(fix.time, fix.time);
        periods.back().second = fix.time;
    }
    return periods;
}

/// A receiver that has lost its signal repeats one position, and then leaps to where the journey has got to. The
/// repeats are dropped when the leap is far faster than the travel after it, and at least a slow walk since the first
/// of them.
void dropFrozen(std::vector<Fix>& fixes, const GpsSpec& spec, Rows& dropped) {
    constexpr double slowWalk = 0.8; // m/s
    const auto speedBetween = [&](std::size_t from, std::size_t to) {
        return metresBetween(fixes[from].place, fixes[to].place) / (fixes[to].time - fixes[from].time);
    };
    std::vector<Fix> kept;
    for (std::size_t first = 0, end = 0; first < fixes.size(); first = end) {
        const Coordinates& place = fixes[first].place;
        const auto isRepeat = [&](const Fix& fix) {
            return fix.place.latitude == place.latitude && fix.place.longitude == place.longitude;
        };
        end = std::find_if_not(fixes.begin() + first + 1, fixes.end(), isRepeat) - fixes.begin();
        const bool leaps =
            end - first > 2 && end + 1 < fixes.size() && metresBetween(place, fixes[end].place) > spec.stayMetres;
        const bool isFrozen =
            leaps && speedBetween(first, end) >= slowWalk && speedBetween(first, end) <= spec.topSpeed / 3.6 &&
            speedBetween(end - 1, end) > 3 * std::max(speedBetween(end, end + 1), speedBetween(first, end));
        kept.push_back(fixes[first]);
        for (std::size_t i = first + 1; i < end; ++i) {
            if (isFrozen)
                dropped.push_back(fixes[i].row);
            else
                kept.push_back(fixes[i]);
        }
    }
    fixes = std::move(kept);
}

/// Without a column of devices, files that cover the same time cannot be of one device, so each is its own.
Categories devicesOfFiles(const Table& table, const TimeColumn& times, Health& health) {
    const Table origin = table.origin();
    Categories files = origin.columns().empty() ? Categories() : origin.column("file").categories();
    std::vector<Period> spans(files.levels.size(), {infinity, -infinity});
    for (int row = 0; row < std::ssize(files.codes); ++row) {
        Period& span = spans[files.codes[row]];
        span = {std::fmin(span.first, times[row].local()), std::fmax(span.second, times[row].local())};
    }
    std::sort(spans.begin(), spans.end());
    const auto overlap = [](const Period& a, const Period& b) {
        return std::min(a.second, b.second) - b.first > secondsPerMinute && b.first <= b.second;
    };
    if (std::adjacent_find(spans.begin(), spans.end(), overlap) == spans.end())
        return {std::vector<int>(table.rowCount()), {"1"}};
    health.push_back(
        {.message =
             tr("The files cover the same time and no column names the device, so each file is taken as a device.")});
    return files;
}

/// Sets the instant and the local clock. In the hour that autumn repeats, a fix follows the one before it in the file.
void setTime(Fix& fix, const Moment& moment, const GpsSpec& spec, const TimeZone& zone, double previous) {
    const double stated = spec.utcOffset.value_or(0) * secondsPerHour;
    if (!std::isnan(moment.offset))
        fix.time = moment.local() - moment.offset;
    else
        fix.time = spec.utcOffset ? moment.local() - stated : zone.instantFrom(moment.local(), previous);
    fix.toLocal = spec.utcOffset ? stated : moment.local() - fix.time;
}

/// Jumps cut a track into stretches. Brief ones are outliers; a jump between longer ones stays as a break.
void dropImpossible(std::vector<Fix>& fixes, const GpsSpec& spec, Rows& dropped) {
    constexpr std::size_t briefFixes = 3;
    constexpr double briefSeconds = 30;
    const auto jumps = [&](const Fix& from, const Fix& to) {
        return metresBetween(from.place, to.place) - from.accuracy - to.accuracy >
               spec.topSpeed / 3.6 * (to.time - from.time);
    };
    std::vector<Fix> kept;
    for (std::size_t first = 0, end = 0; first < fixes.size(); first = end) {
        end = first + 1;
        while (end < fixes.size() && !jumps(fixes[end - 1], fixes[end]))
            ++end;
        const bool brief = end - first <= briefFixes || fixes[end - 1].time - fixes[first].time < briefSeconds;
        const bool follows = kept.empty() ? end - first == fixes.size() : !jumps(kept.back(), fixes[first]);
        fixes[first].jumped = !follows;
        for (std::size_t i = first; i < end; ++i) {
            if (brief && !follows)
                dropped.push_back(fixes[i].row);
            else
                kept.push_back(fixes[i]);
        }
    }
    fixes = std::move(kept);
}

} // namespace

std::vector<Track> cleanTracks(const Table& table, const GpsSpec& spec, const TimeReading& reading, Health& health) {
    const Numbers latitudes = degreesIn(table, spec.latitude, "gps.lat");
    const Numbers longitudes = degreesIn(table, spec.longitude, "gps.lon");
    const Numbers accuracies = spec.accuracy.empty()
                                   ? Numbers(table.rowCount())
                                   : blaming("gps.accuracy", [&] { return table.numbers(spec.accuracy); });
    const TimeColumn times =
        blaming("gps.time", [&] { return TimeColumn(table, spec.time, Expecting::Date, reading, health); });
    const Categories devices = spec.device.empty()
                                   ? devicesOfFiles(table, times, health)
                                   : blaming("gps.device", [&] { return table.column(spec.device).categories(); });

    std::vector<Track> tracks(devices.levels.size());
    Rows incomplete;
    Rows nowhere;
    for (int row = 0; row < table.rowCount(); ++row) {
        const Moment moment = times[row];
        const Coordinates place{latitudes[row], longitudes[row]};
        if (std::isnan(moment.date + moment.clock + place.latitude + place.longitude) || devices.codes[row] < 0) {
            incomplete.push_back(row);
        } else if (std::abs(place.latitude) > 90 || std::abs(place.longitude) > 180 ||
                   (place.latitude == 0 && place.longitude == 0)) {
            nowhere.push_back(row);
        } else {
            std::vector<Fix>& fixes = tracks[devices.codes[row]].fixes;
            Fix fix{.place = place, .accuracy = accuracies[row] > 0 ? accuracies[row] : 0, .row = row};
            setTime(fix, moment, spec, reading.zone, fixes.empty() ? -infinity : fixes.back().time);
            fixes.push_back(fix);
        }
    }

    Rows inaccurate;
    Rows repeated;
    Rows frozen;
    Rows impossible;
    for (std::size_t device = 0; device < tracks.size(); ++device) {
        Track& track = tracks[device];
        std::vector<Fix> all = std::exchange(track.fixes, {});
        std::sort(all.begin(), all.end(), [](const Fix& a, const Fix& b) {
            return std::tie(a.time, a.accuracy, a.place.latitude, a.place.longitude) <
                   std::tie(b.time, b.accuracy, b.place.latitude, b.place.longitude);
        });
        track = {devices.levels[device],
                 {},
                 static_cast<int>(all.size()),
                 recordingOf(all, spec.gapMinutes * secondsPerMinute)};
        for (const Fix& fix : all) {
            if (fix.accuracy > spec.worstAccuracy)
                inaccurate.push_back(fix.row);
            else if (!track.fixes.empty() && fix.time == track.fixes.back().time)
                repeated.push_back(fix.row);
            else
                track.fixes.push_back(fix);
        }
        dropFrozen(track.fixes, spec, frozen);
        dropImpossible(track.fixes, spec, impossible);
    }
    for (const auto& [rows, reason] :
         {std::pair<Rows*, std::string>{&incomplete, tr("Fixes without a device, a time or a place")},
          {&nowhere, tr("Fixes whose coordinates are no degrees on the Earth, or are 0, 0")},
          {&inaccurate, tr("Fixes less accurate than %1 m").arg(spec.worstAccuracy)},
          {&repeated, tr("Further fixes within the same second")},
          {&frozen, tr("Fixes that repeat a position while the device moves on")},
          {&impossible, tr("Fixes that jump faster than %1 km/h").arg(spec.topSpeed)}}) {
        std::sort(rows->begin(), rows->end());
        noteDropped(health, table, *rows, reason);
    }
    if (std::all_of(tracks.begin(), tracks.end(), [](const Track& track) { return track.fixes.empty(); }))
        throw InputError(tr("No usable fix is left. %1").arg(health.empty() ? "" : health.back().message), "gps.time");
    std::sort(tracks.begin(), tracks.end(), [](const Track& a, const Track& b) { return a.device < b.device; });
    return tracks;
}

} // namespace wayfold
