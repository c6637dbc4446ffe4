#include "engine/kinds/delay/rows/weather.h"

#include "engine/core/error.h"
#include "engine/table/number_parsing.h"

#include <algorithm>

namespace wayfold {
namespace {

/// For each row, its position among `places`, or -1.
std::vector<int> placesOf(const Column& column, const Strings& places, Health& health) {
    Strings keys;
    for (const std::string& place : places)
        keys.push_back(labelKey(place));
    Categories named = column.categories();
    std::vector<int> ofLevel;
    Strings unknown;
    for (const std::string& level : named.levels) {
        const auto found = std::find(keys.begin(), keys.end(), labelKey(level));
        ofLevel.push_back(found == keys.end() ? -1 : static_cast<int>(found - keys.begin()));
        if (found == keys.end())
            unknown.push_back(level);
    }
    if (unknown.size() == named.levels.size())
        throw InputError(tr("No place of the weather table (%1) is a station of the running data (%2).")
                             .arg(quotedList(unknown, 4), quotedList(places, 4)));
    if (!unknown.empty())
        health.push_back({.message = tr("No train calls at the weather's places %1.").arg(quotedList(unknown))});
    for (int& code : named.codes)
        code = code < 0 ? code : ofLevel[code];
    return std::move(named.codes);
}

} // namespace

Weather::Weather(const Table& table, const WeatherFile& spec, const Timetable& timetable, const TimeReading& reading,
                 Health& health)
    : names_(spec.columns), everywhere_(spec.place.empty()), maxAge_(spec.maxAgeHours * secondsPerHour) {
    if (spec.time.empty())
        throw InputError(tr("Say which column of the weather table holds the time."), "delay.weather.time");
    const TimeColumn clocks = blaming("delay.weather.time", [&] {
        return TimeColumn(table, spec.time, spec.date.empty() ? Expecting::Date : Expecting::Clock, reading, health);
    });
    const TimeColumn dates =
        blaming("delay.weather.date", [&] { return TimeColumn(table, spec.date, Expecting::Date, reading, health); });
    const std::vector<int> places =
        everywhere_ ? std::vector<int>(table.rowCount(), 0) : blaming("delay.weather.place", [&] {
            return placesOf(table.column(spec.place), timetable.places, health);
        });
    if (spec.columns.empty())
        for (const Column& column : table.columns())
            if ((column.isNumber() || !column.doubt().empty()) &&
                findName({spec.place, spec.time, spec.date}, column.name()) < 0)
                names_.push_back(column.name());
    if (names_.empty())
        throw InputError(tr("The weather table has no column of numbers."), "delay.weather.columns");

    const bool hasOffsets =
        !rowsWhere(table.rowCount(), [&](int row) { return !std::isnan(clocks[row].offset); }).empty();
    comparesUtc_ = hasOffsets && timetable.isUtc;
    if (hasOffsets && !timetable.isUtc)
        health.push_back(
            {.severity = Severity::Warning,
             .message = tr("The weather's times have UTC offsets and the trains' have none, so the clock times "
                           "are compared as they stand.")});
    Numbers times;
    for (int row = 0; row < table.rowCount(); ++row) {
        Moment moment = clocks[row];
        moment.date = std::isnan(moment.date) ? dates[row].date : moment.date;
        times.push_back(clocks[row].isMissing() ? missing : moment.local() - (comparesUtc_ ? moment.offset : 0));
    }
    noteDropped(health, table, rowsWhere(table.rowCount(), [&](int row) { return std::isnan(times[row]); }),
                tr("Weather rows without a date and time"));
    observed_.assign(everywhere_ ? 1 : timetable.places.size(), std::vector<Observations>(names_.size()));
    for (std::size_t k = 0; k < names_.size(); ++k) {
        const Numbers values = blaming("delay.weather.columns", [&] { return table.numbers(names_[k]); });
        for (int row = 0; row < table.rowCount(); ++row)
            if (places[row] >= 0 && !std::isnan(times[row] + values[row]))
                observed_[places[row]][k].emplace_back(times[row], values[row]);
        for (std::vector<Observations>& ofPlace : observed_)
            std::sort(ofPlace[k].begin(), ofPlace[k].end());
        names_[k] = "weather:" + names_[k];
    }
}

bool Weather::append(const Call& call, double time, Numbers& values) const {
    if (names_.empty())
        return true;
    time += comparesUtc_ ? 0 : call.toLocal;
    for (const Observations& series : observed_[everywhere_ ? 0 : call.place]) {
        const auto later = std::upper_bound(series.begin(), series.end(), std::pair(time, infinity));
        if (later == series.begin() || time - (later - 1)->first > maxAge_)
            return false;
        values.push_back((later - 1)->second);
    }
    return true;
}

} // namespace wayfold
