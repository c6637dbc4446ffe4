#include "engine/surroundings/place_weather.h"

#include "engine/core/error.h"
#include "engine/table/number_parsing.h"

#include <algorithm>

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

/// A text column as numbers, where most of its cells are. Stations write "T" for a trace of rain, or "M" for missing.
std::optional<Column> numbersAmongWords(const Column& column) {
    if (column.isNumber() || !column.doubt().empty())
        return std::nullopt;
    const Categories cells = column.categories();
    const auto hasDecimalComma = [](const std::string& text) {
        return parseNumber(text, ',') && !parseNumber(text, '.');
    };
    const char mark = std::ranges::any_of(cells.levels, hasDecimalComma) ? ',' : '.';
    const Numbers ofLevel = transformed(
        cells.levels, [mark](const std::string& text) { return parseNumber(text, mark).value_or(missing); });
    Numbers values(column.size(), missing);
    Column::Words words;
    std::size_t numbers = 0;
    for (int row = 0; row < column.size(); ++row) {
        if (cells.codes[row] < 0)
            continue;
        values[row] = ofLevel[cells.codes[row]];
        if (std::isnan(values[row]))
            words.emplace(row, column.text(row));
        else
            ++numbers;
    }
    if (words.empty() || words.size() >= numbers)
        return std::nullopt;
    return Column::ofNumbers(column.name(), std::move(values), std::move(words));
}

Numbers observationsIn(const Table& table, const std::string& name, const std::string& field, Health& health) {
    const std::optional<Column> mixed = numbersAmongWords(table.column(name));
    if (!mixed)
        return table.numbers(name);
    const Rows rows = transformed(mixed->words(), [](const auto& word) { return word.first; });
    health.push_back(
        issueAbout(table, rows, Severity::Warning,
                   tr("Words in the number column “%1”, such as “%2”, count as missing where a number is needed")
                       .arg(name, mixed->text(rows.front()))));
    health.back().field = field;
    return mixed->numbers();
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
        const Numbers values =
            blaming(key + ".columns", [&] { return observationsIn(table, names_[k], key + ".columns", health); });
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
    for (const Column& column : table.columns()) {
        // A station leaves empty what it does not measure.
        const bool isMeasured =
            !withoutMissing(column.numbers()).empty() || !column.doubt().empty() || numbersAmongWords(column);
        if (isMeasured && findName({spec.place, spec.time, spec.date}, column.name()) < 0)
            names_.push_back(column.name());
    }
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
    if (hasOffsets && !dataAreInUtc && !reading.zone.isKnown())
        health.push_back({.severity = Severity::Warning,
                          .message = tr("The weather's times have UTC offsets and the data's have none, so the clock "
                                        "times are compared as they stand.")});
    Numbers times;
    for (int row = 0; row < table.rowCount(); ++row) {
        Moment moment = clocks[row];
        moment.date = std::isnan(moment.date) ? dates[row].date : moment.date;
        const double instant = moment.local() - moment.offset;
        if (clocks[row].isMissing())
            times.push_back(missing);
        else if (comparesUtc_)
            times.push_back(instant);
        else if (reading.zone.isKnown() && !std::isnan(instant))
            times.push_back(instant + reading.zone.offsetAt(instant));
        else
            times.push_back(moment.local());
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
