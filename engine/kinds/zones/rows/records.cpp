#include "engine/kinds/zones/rows/records.h"

#include "engine/core/error.h"
#include "engine/kinds/zones/rows/dates.h"
#include "engine/kinds/zones/rows/record_checks.h"
#include "engine/kinds/zones/rows/series_keys.h"
#include "engine/series/time_axis.h"
#include "engine/study/column_hints.h"
#include "engine/table/number_parsing.h"
#include "engine/table/series_times.h"

#include <algorithm>
#include <map>
#include <utility>

namespace wayfold {
namespace {

/// A service day may run on into the next morning, as in 25:30.
constexpr double lastServiceHour = 30;

/// The time in a name such as od_2024-03-25_0700.csv or 20240325T07; missing when there is none.
double timeInName(const std::string& name) {
    std::string digits;
    for (const std::string& word : wordsOf(name))
        if (isDigit(word.front()) && (!digits.empty() || word.size() >= 4))
            digits += word;
    if (digits.size() < 8)
        return missing;
    digits.resize(12, '0');
    return parseMoment(digits.substr(0, 8) + " " + digits.substr(8, 2) + ":" + digits.substr(10), Expecting::Date)
        .value_or(Moment())
        .local();
}

/// So that step_2 comes before step_10.
Strings naturalKey(const std::string& name) {
    Strings words = wordsOf(name);
    for (std::string& word : words)
        if (isDigit(word.front()) && word.size() < 20)
            word.insert(0, 20 - word.size(), '0');
    return words;
}

class DemandReader {
public:
    DemandReader(const Table& table, const DemandSpec& spec, const DataOptions& options, Health& health)
        : table_(table), spec_(spec), options_(options), health_(health) {}

    DemandRecords read(const ZoneSystem* zones, const Progress& progress) {
        if (spec_.layout == DemandLayout::Wide || spec_.layout == DemandLayout::Matrix)
            readColumns();
        else
            readRows(zones, progress);
        for (const auto& [rows, reason] :
             {std::pair{&untimed_, tr("Rows without a time")}, {&uncounted_, tr("Rows without a count")}})
            noteDropped(health_, table_, *rows, reason);
        noteInvalid(health_, table_, negative_, tr("A count is negative or not finite"), options_.invalidRows,
                    "demand.value");
        read_.places = places_.finish().levels;
        read_.ledger = Ledger(read_.trips() + untimedTrips_);
        read_.book(tr("Rows without a time"));
        return std::move(read_);
    }

private:
    Column columnFor(const std::string& name, const std::string& key, const std::string& what) const {
        if (name.empty())
            throw InputError(tr("Say which column holds %1.").arg(what), "demand." + key);
        return blaming("demand." + key, [&] { return table_.column(name); });
    }

    std::vector<int> placesIn(const Column& column) {
        Categories cells = column.categories();
        std::vector<int> ofLevel;
        for (const std::string& level : cells.levels)
            ofLevel.push_back(places_.codeOf(level));
        for (int& code : cells.codes)
            code = code < 0 ? code : ofLevel[code];
        return std::move(cells.codes);
    }

    /// By id, or else by coordinates. Empty when the study gives neither.
    std::vector<int> endsOf(const std::string& key, const std::string& id, const std::string& longitude,
                            const std::string& latitude, const ZoneSystem* zones, const Progress& progress) {
        if (!id.empty() || spec_.layout != DemandLayout::Trips || longitude.empty())
            return id.empty() ? std::vector<int>() : placesIn(columnFor(id, key, {}));
        if (!zones || !zones->projection)
            throw InputError(tr("Trips with coordinates need a zone file or a grid."), "zones.file");
        const auto degrees = [&](const std::string& name, const std::string& field) {
            return blaming("demand." + field,
                           [&] { return table_.numbers(columnFor(name, field, tr("the latitude")).name()); });
        };
        const ShapeFinder finder(zones->shapes);
        std::vector<int> ends;
        for (const Point point :
             zones->projection->ofDegrees(degrees(longitude, key + "_lon"), degrees(latitude, key + "_lat"))) {
            progress.check();
            const int zone = finder.at(point);
            ends.push_back(zone < 0 ? -1 : places_.codeOf(zones->ids[zone]));
        }
        return ends;
    }

    /// For files or rows that carry no time.
    Numbers timesFromStart(int count) const {
        const double start = parseMoment(spec_.start, Expecting::Date).value_or(Moment()).local();
        if (std::isnan(start))
            throw InputError(
                spec_.start.empty()
                    ? tr("The names of the matrices hold no dates. Say when the first step is, or pick one matrix.")
                    : tr("“%1” is not a date such as 2024-12-31.").arg(spec_.start),
                "demand.start");
        return TimeAxis::of({start}, spec_.stepLength()).timesBefore(Step{count});
    }

    /// For each row, from the name of its file and matrix. Empty for a single matrix.
    Numbers timesOfMatrices(const Rows& rows) const {
        const Column* matrices = spec_.layout == DemandLayout::Omx ? table_.find("matrix") : nullptr;
        std::map<Strings, std::pair<double, Rows>> steps;
        auto current = steps.end();
        std::string last;
        for (const int row : rows) {
            const std::string matrix = matrices ? matrices->text(row) : "";
            if (const std::string name = table_.fileOf(row) + " " + matrix; name != std::exchange(last, name)) {
                const double own = timeInName(matrix);
                current =
                    steps.try_emplace(naturalKey(name), std::isnan(own) ? timeInName(table_.fileOf(row)) : own, Rows())
                        .first;
            }
            current->second.second.push_back(row);
        }
        if (steps.size() == 1)
            return {};
        const bool named = spec_.start.empty() && std::none_of(steps.begin(), steps.end(), [](auto& step) {
                               return std::isnan(step.second.first);
                           });
        Numbers times(table_.rowCount(), missing);
        const Numbers inTurn = named ? Numbers() : timesFromStart(static_cast<int>(steps.size()));
        for (int position = 0; const auto& step : steps) {
            for (const int row : step.second.second)
                times[row] = named ? step.second.first : inTurn[position];
            ++position;
        }
        return times;
    }

    /// Empty when the data have no times.
    Numbers timesOf(const Rows& rows) {
        if (spec_.layout == DemandLayout::Matrix || spec_.layout == DemandLayout::Omx)
            return timesOfMatrices(rows);
        if (spec_.time.empty() && spec_.layout == DemandLayout::Wide) {
            if (spec_.start.empty())
                throw InputError(tr("Say which column holds the time, or when the first step is."), "demand.time");
            return timesFromStart(table_.rowCount());
        }
        if (spec_.time.empty())
            return {};
        const SeriesTimes times =
            blaming("demand.time", [&] { return SeriesTimes(table_, spec_.time, options_.timeReading(), health_); });
        read_.repeatedHours = times.repeatedHours();
        Numbers local = times.local();
        if (!spec_.hour.empty())
            blaming("demand.hour", [&] { addHours(local); });
        return local;
    }

    /// Numbers are hours: from 0, or from 1 where they run to 24 and there is no 0. Text is a time of day.
    void addHours(Numbers& times) {
        const Column column = table_.column(spec_.hour);
        const auto isPaddedHour = [](const std::string& text) { return text.size() <= 2 && parseNumber(text); };
        if (!column.isNumber() && !std::ranges::all_of(column.categories().levels, isPaddedHour)) {
            const TimeColumn clocks(table_, spec_.hour, Expecting::Clock, options_.timeReading(), health_);
            for (int row = 0; row < table_.rowCount(); ++row)
                times[row] += clocks[row].clock;
            return;
        }
        const Numbers hours = table_.numbers(spec_.hour);
        const Numbers known = withoutMissing(hours);
        const auto [least, most] = std::minmax_element(known.begin(), known.end());
        if (known.empty() || *least < 0 || *most >= lastServiceHour)
            throw InputError(tr("“%1” must hold hours of the day, such as 7 or 07:00.").arg(spec_.hour));
        const double first = *least >= 1 && *most == 24 && std::count(known.begin(), known.end(), 1.0) > 0 ? 1 : 0;
        for (int row = 0; row < table_.rowCount(); ++row)
            times[row] += (hours[row] - first) * secondsPerHour;
    }

    void add(const Numbers& times, int row, int origin, int destination, double value) {
        read_.timed = !times.empty();
        Rows* fault = read_.timed && std::isnan(times[row]) ? &untimed_
                      : value < 0 || std::isinf(value)      ? &negative_
                                                            : nullptr;
        if (!fault && std::isnan(value) && spec_.hasFlows()) // In a series, that is a gap.
            fault = &uncounted_;
        if (fault == &untimed_ && value > 0 && value < infinity)
            untimedTrips_ += value;
        if (!fault)
            read_.records.push_back({read_.timed ? times[row] : missing, value, origin, destination, row});
        else if (fault->empty() || fault->back() != row)
            fault->push_back(row);
    }

    void readRows(const ZoneSystem* zones, const Progress& progress) {
        const bool omx = spec_.layout == DemandLayout::Omx;
        Rows rows = allRows(table_.rowCount());
        if (omx && !spec_.matrix.empty()) {
            const Column matrices = columnFor("matrix", "layout", {});
            std::erase_if(rows, [&](int row) { return matrices.text(row) != spec_.matrix; });
            if (rows.empty())
                throw InputError(tr("There is no matrix “%1”. The files have %2.")
                                     .arg(spec_.matrix, quotedList(matrices.categories().levels)),
                                 "demand.matrix");
        }
        const bool series = spec_.layout == DemandLayout::Series;
        const std::string counts = omx      ? "value"
                                   : series ? columnFor(spec_.value, "value", tr("the count")).name()
                                            : spec_.value;
        const std::vector<int> origins = series ? placesIn(seriesNamesOf(table_, spec_))
                                                : endsOf("origin", omx ? "origin" : spec_.origin, spec_.originLongitude,
                                                         spec_.originLatitude, zones, progress);
        const std::vector<int> destinations =
            series ? std::vector<int>()
                   : endsOf("destination", omx ? "destination" : spec_.destination, spec_.destinationLongitude,
                            spec_.destinationLatitude, zones, progress);
        const bool arriving = !series && spec_.measure == DemandSpec::Measure::Attraction;
        if (arriving ? destinations.empty() : origins.empty())
            columnFor({}, arriving ? "destination" : "origin", arriving ? tr("the destination") : tr("the origin"));
        if (!series && (origins.empty() || destinations.empty()))
            health_.push_back({.message = tr("Only one end of the trips is known, so trips within a zone count too.")});
        const Numbers values = counts.empty() ? Numbers(table_.rowCount(), 1)
                                              : blaming("demand.value", [&] { return table_.numbers(counts); });
        if (std::all_of(values.begin(), values.end(), [](double value) { return std::isnan(value); }))
            throw InputError(
                tr("The column “%1” holds no count at all. Choose another, or check the file.").arg(counts),
                "demand.value");
        const Numbers times = timesOf(rows);
        read_.records.reserve(rows.size());
        for (const int row : rows)
            add(times, row, origins.empty() ? -1 : origins[row], destinations.empty() ? -1 : destinations[row],
                values[row]);
    }

    void readColumns() {
        const bool square = spec_.layout == DemandLayout::Matrix;
        const Column& first = table_.columns().front();
        const std::vector<int> origins = square ? placesIn(first) : std::vector<int>();
        const Numbers times = timesOf(allRows(table_.rowCount()));
        for (const std::string& column : countColumnsOf(table_, spec_)) {
            const int place = places_.codeOf(column);
            const Numbers values =
                blaming(square ? "demand.layout" : "demand.columns", [&] { return table_.numbers(column); });
            for (int row = 0; row < table_.rowCount(); ++row) {
                if (!square)
                    add(times, row, place, -1, values[row]);
                else if (const bool diagonal = origins[row] == place;
                         diagonal || (values[row] != 0 && !std::isnan(values[row])))
                    add(times, row, origins[row], place, std::isnan(values[row]) ? 0 : values[row]);
            }
        }
        for (Rows* rows : {&untimed_, &negative_}) {
            std::sort(rows->begin(), rows->end());
            rows->erase(std::unique(rows->begin(), rows->end()), rows->end());
        }
    }

    const Table& table_;
    const DemandSpec& spec_;
    const DataOptions& options_;
    Health& health_;
    CategoryBuilder places_;
    DemandRecords read_;
    Rows untimed_;
    Rows uncounted_;
    Rows negative_;
    double untimedTrips_ = 0;
};

} // namespace

double DemandRecords::trips() const {
    double sum = 0;
    for (const Record& record : records)
        if (!std::isnan(record.value))
            sum += record.value;
    return sum;
}

std::string hourColumnBeside(const Table& table, const std::string& time) {
    const Column* dates = table.find(time);
    if (!dates)
        return {};
    const auto clockOf = [](const std::string& text, Expecting expecting) {
        return parseMoment(text, expecting, DateOrder::DayFirst).value_or(Moment()).clock;
    };
    const auto holdsHours = [&](const Column& column) {
        // "Trips per hour" is no hour of the day.
        if (&column == dates || wordsOf(column.name()).size() > 3 || hasAnyWord(column.name(), {"per", "pro", "peak"}))
            return false;
        const Strings levels = column.categories().levels;
        if (!column.isNumber())
            return levels.size() > 1 && std::ranges::none_of(levels, [&](auto& text) {
                       return std::isnan(clockOf(text, Expecting::Clock));
                   });
        return levels.size() > 1 && std::ranges::all_of(withoutMissing(column.numbers()), [](double hour) {
                   return hour >= 0 && hour < lastServiceHour && hour == std::floor(hour);
               });
    };
    std::string hours = columnNamed(table, {"hour", "hr", "uur", "stunde", "heure", "hora"}, holdsHours);
    const auto hasAClock = [&](const std::string& text) {
        return clockOf(text, Expecting::Date) > 0 ||
               parseMoment(text, Expecting::Date, DateOrder::MonthFirst).value_or(Moment()).clock > 0;
    };
    return hours.empty() || std::ranges::any_of(dates->categories().levels, hasAClock) ? std::string() : hours;
}

Strings countColumnsOf(const Table& table, const DemandSpec& spec) {
    Strings names = table.names();
    if (spec.layout == DemandLayout::Matrix)
        return {names.begin() + 1, names.end()};
    const Strings chosen = transformed(spec.columns, [&](const std::string& name) {
        return blaming("demand.columns", [&] { return table.column(name).name(); });
    });
    std::erase_if(names, [&](const std::string& name) {
        return findName(spec.timeColumns(), name) >= 0 || (!chosen.empty() && findName(chosen, name) < 0);
    });
    if (names.empty())
        throw InputError(tr("Choose at least one column of counts."), "demand.columns");
    return names;
}

DemandRecords readDemand(const Table& asRead, const DemandSpec& given, const ZoneSystem* zones,
                         const DataOptions& options, Health& health, const Progress& progress) {
    const DemandSpec spec = withTimeParts(given, asRead, health);
    const Table table =
        blaming("demand.time", [&] { return withDates(asRead, spec, options.timeReading().order, health); });
    warnOfCodes(table, spec, options, health);
    DemandRecords records = DemandReader(table, spec, options, health).read(zones, progress);
    if (spec.layout == DemandLayout::Od || spec.layout == DemandLayout::Series)
        dropPlacesWithoutRecords(records);
    dropRepeatedRecords(records, table, spec, options, health);
    records.book(tr("Copies and outdated records"));
    if (options.totals == ExtraRows::Drop && spec.layout == DemandLayout::Series)
        dropSubtotals(records, table, spec, health);
    if (options.totals == ExtraRows::Drop)
        dropTotals(records, table, spec, zones, health);
    records.book(tr("Totals of other rows"));
    return records;
}

} // namespace wayfold
