#include "engine/surroundings/place_weather.h"

#include "engine/core/error.h"
#include "engine/table/number_parsing.h"

namespace wayfold {
namespace {

/// For each row, its position among `places`, or -1.
std::vector<int> placesOf(const Column& column, const Strings& places, Health& health) {
    Strings keys = transformed(places, labelKey);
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
        throw InputError(tr("No place of the weather table (%1) is a station or zone of the data (%2).")
                             .arg(quotedList(unknown, 4), quotedList(places, 4)));
    if (!unknown.empty())
        health.push_back({.message = tr("The data lack the weather's places %1.").arg(quotedList(unknown))});
    for (int& code : named.codes)
        code = code < 0 ? code : ofLevel[code];
    return std::move(named.codes);
}

} // namespace

PlaceWeather::PlaceWeather(const Table& table, const WeatherFile& spec, const std::string& key, const Strings& places,
                           bool dataAreInUtc, const TimeReading& reading, Health& health)
    : everywhere_(spec.place.empty()), maxAge_(spec.maxAgeHours * secondsPerHour) {
    const Numbers times = timesIn(table, spec, key, dataAreInUtc, reading, health);
    const std::vector<int> placeOfRow =
        everywhere_ ? std::vector<int>(table.rowCount(), 0)
                    : blaming(key + ".place", [&] { return placesOf(table.column(spec.place), places, health); });
    blaming(key + ".columns", [&] { chooseColumns(table, spec); });

    observed_.assign(everywhere_ ? 1 : places.size(), std::vector<Observations>(names_.size()));
    for (std::size_t k = 0; k < names_.size(); ++k) {
        const Numbers values = blaming(key + ".columns", [&] { return table.numbers(names_[k]); });
        for (int row = 0; row < table.rowCount(); ++row)
            if (placeOfRow[row] >= 0 && !std::isnan(times[row] + values[row]))
                observed_[placeOfRow[row]][k].emplace_back(times[row], values[row]);
        for (std::vector<Observations>& ofPlace : observed_)
            std::sort(ofPlace[k].begin(), ofPlace[k].end());
        names_[k] = "weather:" + names_[k];
    }
}

void PlaceWeather::chooseColumns(const Table& table, const WeatherFile& spec) {
    names_ = spec.columns;
    if (!names_.empty())
        return;
    for (const Column& column : table.columns())
        if ((column.isNumber() || !column.doubt().empty()) &&
            findName({spec.place, spec.time, spec.date}, column.name()) < 0)
            names_.push_back(column.name());
    if (names_.empty())
        throw InputError(tr("The weather table has no column of numbers."));
}

Numbers PlaceWeather::timesIn(const Table& table, const WeatherFile& spec, const std::string& key, bool dataAreInUtc,
                              const TimeReading& reading, Health& health) {
    if (spec.time.empty())
        throw InputError(tr("Say which column of the weather table holds the time."), key + ".time");
    const TimeColumn clocks = blaming(key + ".time", [&] {
        return TimeColumn(table, spec.time, spec.date.empty() ? Expecting::Date : Expecting::Clock, reading, health);
    });
    const TimeColumn dates =
        blaming(key + ".date", [&] { return TimeColumn(table, spec.date, Expecting::Date, reading, health); });
    const bool hasOffsets =
        !rowsWhere(table.rowCount(), [&](int row) { return !std::isnan(clocks[row].offset); }).empty();
    comparesUtc_ = hasOffsets && dataAreInUtc;
    if (hasOffsets && !dataAreInUtc)
        health.push_back({.severity = Severity::Warning,
                          .message = tr("The weather's times have UTC offsets and the data's have none, so the clock "
                                        "times are compared as they stand.")});
    Numbers times;
    for (int row = 0; row < table.rowCount(); ++row) {
        Moment moment = clocks[row];
        moment.date = std::isnan(moment.date) ? dates[row].date : moment.date;
        times.push_back(clocks[row].isMissing() ? missing : moment.local() - (comparesUtc_ ? moment.offset : 0));
    }
    noteDropped(health, table, rowsWhere(table.rowCount(), [&](int row) { return std::isnan(times[row]); }),
                tr("Weather rows without a date and time"));
    return times;
}

double PlaceWeather::latest(std::size_t column, int place, double time) const {
    const Observations& series = observed_[everywhere_ ? 0 : place][column];
    const auto later = std::upper_bound(series.begin(), series.end(), std::pair(time, infinity));
    return later == series.begin() || time - (later - 1)->first > maxAge_ ? missing : (later - 1)->second;
}

} // namespace wayfold
