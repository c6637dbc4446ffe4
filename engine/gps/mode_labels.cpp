#include "engine/gps/mode_labels.h"

#include "engine/core/error.h"
#include "engine/table/id_index.h"

#include <algorithm>
#include <cmath>
#include <map>

namespace wayfold {

ModeLabels::ModeLabels(const Table& fixes, const Table* periods, const std::vector<Track>& tracks, const GpsSpec& spec,
                       const TimeReading& reading, Health& health)
    : labels_(tracks.size()) {
    if (periods)
        readPeriods(*periods, tracks, spec.labels, reading, health);
    for (std::size_t device = 0; device < tracks.size(); ++device) {
        std::vector<Label>& own = labels_[device];
        const std::vector<Fix>& track = tracks[device].fixes;
        if (!spec.mode.empty() && track.size() > 1) {
            const Column modes = blaming("gps.mode", [&] { return fixes.column(spec.mode); });
            for (std::size_t i = 1; i < track.size(); ++i) {
                const std::string mode = modes.text(track[i - 1].row);
                if (track[i].time - track[i - 1].time >= spec.gapMinutes * secondsPerMinute)
                    continue;
                if (own.empty() || own.back().mode != mode || own.back().period.second != track[i - 1].time)
                    own.push_back({{track[i - 1].time, 0}, mode});
                own.back().period.second = track[i].time;
            }
        }
        std::erase_if(own, [&](const Label& label) {
            return label.mode.empty() || findName(spec.stillLabels, folded(label.mode)) >= 0;
        });
        std::sort(own.begin(), own.end(), [](const Label& a, const Label& b) { return a.period < b.period; });
    }
}

void ModeLabels::readPeriods(const Table& periods, const std::vector<Track>& tracks, const LabelFile& spec,
                             const TimeReading& reading, Health& health) {
    if (spec.start.empty() || spec.end.empty() || spec.mode.empty())
        throw InputError(tr("Say which columns of the labels hold the start, the end and the mode."),
                         "gps.labels.mode");
    const auto timesIn = [&](const std::string& name, const char* field) {
        return blaming(field, [&] { return TimeColumn(periods, name, Expecting::Date, reading, health); });
    };
    const TimeColumn starts = timesIn(spec.start, "gps.labels.start");
    const TimeColumn ends = timesIn(spec.end, "gps.labels.end");
    const Column modes = blaming("gps.labels.mode", [&] { return periods.column(spec.mode); });
    const IdIndex index(transformed(tracks, &Track::device));

    Rows unusable;
    for (int row = 0; row < periods.rowCount(); ++row) {
        const int owner = spec.device.empty() ? -1 : index.find(blaming("gps.labels.device", [&] {
            return periods.column(spec.device).text(row);
        }));
        if (!(starts[row].local() <= ends[row].local()) || (owner < 0 && !spec.device.empty())) {
            unusable.push_back(row);
            continue;
        }
        for (int device = 0; device < std::ssize(tracks); ++device) {
            const std::vector<Fix>& fixes = tracks[device].fixes;
            if (fixes.empty() || (owner >= 0 && owner != device))
                continue;
            // A time without an offset is on the clock that the device had then.
            const auto inUtc = [&](const Moment& moment) {
                const auto near = std::partition_point(fixes.begin(), fixes.end() - 1, [&](const Fix& fix) {
                    return fix.time + fix.toLocal < moment.local();
                });
                return moment.local() - (std::isnan(moment.offset) ? near->toLocal : moment.offset);
            };
            labels_[device].push_back({{inUtc(starts[row]), inUtc(ends[row])}, modes.text(row)});
        }
    }
    noteDropped(health, periods, unusable, tr("Labels without a period, or of an unknown device"));
}

double ModeLabels::secondsIn(int device, Period period) const {
    double seconds = 0;
    for (const Label& label : labels_[device]) {
        const double end = std::min(label.period.second, period.second);
        seconds += std::max(0.0, end - std::max(label.period.first, period.first));
        period.first = std::max(period.first, end); // Labels that overlap count once.
    }
    return seconds;
}

std::string ModeLabels::labelOf(const Trip& trip, double leastShare) const {
    const auto [start, end] = trip.period();
    std::map<std::string, double> seconds;
    // Labels of one mode that overlap count once. They come in order of their start.
    std::map<std::string, double> countedUntil;
    for (const Label& label : labels_[trip.device]) {
        double& counted = countedUntil.try_emplace(label.mode, start).first->second;
        const double until = std::min(end, label.period.second);
        if (const double overlap = until - std::max(counted, label.period.first); overlap > 0) {
            seconds[label.mode] += overlap;
            counted = until;
        }
    }
    if (seconds.empty() || secondsIn(trip.device, trip.period()) < leastShare * (end - start))
        return {};
    return std::max_element(seconds.begin(), seconds.end(), [](auto& a, auto& b) { return a.second < b.second; })
        ->first;
}

} // namespace wayfold
