#include "engine/table/series_times.h"

#include <algorithm>
#include <map>

namespace wayfold {
namespace {

/// Instants with the offsets that they were written with.
using WrittenOffsets = std::set<std::pair<double, double>>;

bool isOneClock(const WrittenOffsets& written) {
    constexpr double shortestSeason = 20 * secondsPerDay;
    double lastChange = -infinity;
    for (auto now = written.begin(); now != written.end() && std::next(now) != written.end(); ++now) {
        const auto& [instant, offset] = *std::next(now);
        if (offset == now->second)
            continue;
        const CivilTime day = civilTime(instant);
        const bool isSeason = (day.month >= 3 && day.month <= 4) || (day.month >= 9 && day.month <= 11);
        const bool followsGap = instant - now->first > secondsPerDay;
        if (std::abs(offset - now->second) > secondsPerHour || instant - lastChange < shortestSeason ||
            instant == now->first || !(isSeason || followsGap))
            return false;
        lastChange = instant;
    }
    return true;
}

/// The offset that holds from each instant on. Times in UTC say nothing about the local clock, so the others decide: as
/// they stand if they are of one clock, and otherwise by their commonest offset.
std::map<double, double> commonClock(WrittenOffsets written) {
    std::erase_if(written, [](const auto& one) { return one.second == 0; });
    if (isOneClock(written))
        return {written.begin(), written.end()};
    std::map<double, int> counts;
    for (const auto& [instant, offset] : written)
        ++counts[offset];
    const auto commonest =
        std::max_element(counts.begin(), counts.end(), [](auto& a, auto& b) { return a.second < b.second; });
    return {{-infinity, commonest->first}};
}

} // namespace

SeriesTimes::SeriesTimes(const Table& table, const std::string& column, const TimeReading& reading, Health& health) {
    const TimeColumn times(table, column, Expecting::Date, reading, health);
    WrittenOffsets written;
    for (int row = 0; row < table.rowCount(); ++row) {
        const Moment moment = times[row];
        local_.push_back(moment.local());
        if (!std::isnan(moment.local() - moment.offset))
            written.emplace_hint(written.end(), moment.local() - moment.offset, moment.offset);
        if (reading.zone.isKnown() && !std::isnan(moment.clock) && reading.zone.repeats(moment.local()))
            repeatedHours_.insert(startOfHour(moment.local()));
    }
    if (reading.zone.isKnown() || written.empty())
        return;
    const bool isMixed = !isOneClock(written);
    clock_ = isMixed ? commonClock(written) : std::map<double, double>(written.begin(), written.end());
    std::map<double, double> offsetOfHour;
    for (const auto& [instant, unused] : written) {
        const double offset = writtenOffsetAt(instant);
        if (const double hour = startOfHour(instant + offset);
            offsetOfHour.try_emplace(hour, offset).first->second != offset)
            repeatedHours_.insert(hour);
    }
    if (!isMixed)
        return;
    Rows moved;
    for (int row = 0; row < table.rowCount(); ++row) {
        if (const double instant = local_[row] - times[row].offset;
            !std::isnan(instant) && writtenOffsetAt(instant) != times[row].offset) {
            local_[row] = instant + writtenOffsetAt(instant);
            moved.push_back(row);
        }
    }
    health
        .emplace_back(issueAbout(table, moved, Severity::Warning,
                                 tr("“%1” mixes UTC offsets. These times were moved to the clock of the others; a time "
                                    "zone (data.time_zone) would settle which clock is meant")
                                     .arg(column)))
        .field = "data.time_zone";
}

double SeriesTimes::writtenOffsetAt(double instant) const {
    if (clock_.empty())
        return missing;
    const auto later = clock_.upper_bound(instant);
    return (later == clock_.begin() ? later : std::prev(later))->second;
}

} // namespace wayfold
