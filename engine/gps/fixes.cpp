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
        for (++end; end < fixes.size() && !jumps(fixes[end - 1], fixes[end]);)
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

std::vector<Track> cleanTracks(const Table& table, const GpsSpec& spec, DateOrder order, Health& health) {
    const Numbers latitudes = degreesIn(table, spec.latitude, "gps.lat");
    const Numbers longitudes = degreesIn(table, spec.longitude, "gps.lon");
    const Numbers accuracies = spec.accuracy.empty()
                                   ? Numbers(table.rowCount())
                                   : blaming("gps.accuracy", [&] { return table.numbers(spec.accuracy); });
    const Categories devices = spec.device.empty()
                                   ? Categories{std::vector<int>(table.rowCount()), {"1"}}
                                   : blaming("gps.device", [&] { return table.column(spec.device).categories(); });
    const TimeColumn times =
        blaming("gps.time", [&] { return TimeColumn(table, spec.time, Expecting::Date, order, health); });

    std::vector<Track> tracks(devices.levels.size());
    Rows incomplete;
    Rows nowhere;
    for (int row = 0; row < table.rowCount(); ++row) {
        const Moment moment = times[row];
        const double stated = spec.utcOffset.value_or(0) * secondsPerHour;
        const double offset = std::isnan(moment.offset) ? stated : moment.offset;
        const Coordinates place{latitudes[row], longitudes[row]};
        if (std::isnan(moment.date + moment.clock + place.latitude + place.longitude) || devices.codes[row] < 0)
            incomplete.push_back(row);
        else if (std::abs(place.latitude) > 90 || std::abs(place.longitude) > 180 ||
                 (place.latitude == 0 && place.longitude == 0))
            nowhere.push_back(row);
        else
            tracks[devices.codes[row]].fixes.push_back({moment.local() - offset, spec.utcOffset ? stated : offset,
                                                        place, accuracies[row] > 0 ? accuracies[row] : 0, row});
    }

    Rows inaccurate;
    Rows repeated;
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
        dropImpossible(track.fixes, spec, impossible);
    }
    for (const auto& [rows, reason] :
         {std::pair<Rows*, std::string>{&incomplete, tr("Fixes without a device, a time or a place")},
          {&nowhere, tr("Fixes whose coordinates are no degrees on the Earth, or are 0, 0")},
          {&inaccurate, tr("Fixes less accurate than %1 m").arg(spec.worstAccuracy)},
          {&repeated, tr("Further fixes within the same second")},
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
