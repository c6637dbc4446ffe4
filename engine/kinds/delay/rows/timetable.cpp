#include "engine/kinds/delay/rows/timetable.h"

#include "engine/core/error.h"
#include "engine/kinds/delay/rows/stop_layouts.h"
#include "engine/table/expression.h"
#include "engine/table/number_parsing.h"

#include <algorithm>
#include <map>

namespace wayfold {
namespace {

/// Rows of one train that lie further apart than this are separate journeys.
constexpr double longestGap = 12 * secondsPerHour;

/// Labels that differ only in spelling are one.
Categories labelsOf(const Column& column) {
    Categories cells = column.categories();
    CategoryBuilder keys;
    Categories merged;
    for (const std::string& level : cells.levels) {
        merged.codes.push_back(keys.codeOf(labelKey(level)));
        if (merged.codes.back() == std::ssize(merged.levels))
            merged.levels.push_back(level);
    }
    for (int& code : cells.codes)
        code = code < 0 ? code : merged.codes[code];
    return {std::move(cells.codes), std::move(merged.levels)};
}

/// The columns of arrivals, or of departures.
struct Side {
    TimeColumn planned;
    TimeColumn working;
    TimeColumn actual;
    /// In seconds; empty where there are actual times.
    Numbers delays;
    /// Empty for always.
    Numbers measured;
};

class TimetableReader {
public:
    TimetableReader(const Table& table, const DelaySpec& spec, DateOrder order, Health& health)
        : table_(table), columns_(stopColumnsOf(table, spec)), mapped_(spec.layout == DelayLayout::Stops),
          order_(order), health_(health) {}

    Timetable read() {
        const StopColumns& c = columns_;
        const Categories ids = blaming(field("journey"), [&] { return labelsOf(table_.column(c.journey)); });
        places_ = blaming(field("place"), [&] { return labelsOf(table_.column(c.place)); });
        arrivals_ =
            side("arrival", c.plannedArrival, c.workingArrival, c.actualArrival, c.arrivalDelay, c.arrivalMeasured);
        departures_ = side("departure", c.plannedDeparture, c.workingDeparture, c.actualDeparture, c.departureDelay,
                           c.departureMeasured);
        passes_ = times(c.workingPass, "layout");
        passing_ = flags(c.passing, "passing");

        for (const auto& [key, rows] : rowsByJourney(ids))
            addJourneys(ids.levels[key.first], stopsInOrder(rows, key.second));
        std::sort(repeated_.begin(), repeated_.end());
        noteDropped(health_, table_, repeated_, tr("Rows that repeat a stop of their journey"));
        std::sort(timetable_.journeys.begin(), timetable_.journeys.end(),
                  [](const Journey& a, const Journey& b) { return std::tie(a.start, a.id) < std::tie(b.start, b.id); });
        timetable_.places = places_.levels;
        return std::move(timetable_);
    }

private:
    struct Stop {
        int row;
        double time;
        double toLocal;
    };

    std::string field(const std::string& key) const { return "delay." + (mapped_ ? key : "layout"); }

    TimeColumn times(const std::string& column, const std::string& key, Expecting expecting = Expecting::Clock) {
        return blaming(field(key), [&] { return TimeColumn(table_, column, expecting, order_, health_); });
    }

    Numbers flags(const std::string& condition, const std::string& key) const {
        return condition.empty() ? Numbers() : blaming(field(key), [&] { return evaluateNumbers(condition, table_); });
    }

    Side side(const std::string& name, const std::string& planned, const std::string& working,
              const std::string& actual, const std::string& delay, const std::string& measured) {
        Side read{times(planned, "planned_" + name),
                  times(working, "layout"),
                  times(actual, "actual_" + name),
                  {},
                  flags(measured, name + "_measured")};
        if (actual.empty())
            read.delays = blaming(field(name + "_delay"), [&] { return table_.numbers(delay); });
        for (double& value : read.delays)
            value *= columns_.delayUnit == StopColumns::DelayUnit::Minutes ? secondsPerMinute : 1;
        return read;
    }

    /// The time that gives a row its place in the journey.
    Moment anchorOf(int row) const {
        for (const TimeColumn* column :
             {&arrivals_.working, &passes_, &departures_.working, &arrivals_.planned, &departures_.planned})
            if (const Moment moment = (*column)[row]; !std::isnan(moment.clock))
                return moment;
        return {};
    }

    /// By journey id and date; the date is 0 where the times have their own.
    std::map<std::pair<int, double>, Rows> rowsByJourney(const Categories& ids) {
        const TimeColumn dates = times(columns_.date, "date", Expecting::Date);
        Numbers dateInId; // A Darwin id starts with its date.
        for (std::size_t i = 0; !mapped_ && columns_.date.empty() && i < ids.levels.size(); ++i)
            dateInId.push_back(parseMoment(ids.levels[i].substr(0, 8), Expecting::Date).value_or(Moment()).date);
        std::map<std::pair<int, double>, Rows> journeys;
        Rows unnamed;
        Rows untimed;
        Rows undated;
        auto current = journeys.end();
        for (int row = 0; row < table_.rowCount(); ++row) {
            const int id = ids.codes[row];
            const Moment anchor = anchorOf(row);
            const double date = !std::isnan(anchor.date)       ? 0
                                : id >= 0 && !dateInId.empty() ? dateInId[id]
                                                               : dates[row].date;
            if (id < 0 || places_.codes[row] < 0 || anchor.isMissing() || std::isnan(date)) {
                if (id < 0 || places_.codes[row] < 0)
                    unnamed.push_back(row);
                else if (anchor.isMissing())
                    untimed.push_back(row);
                else
                    undated.push_back(row);
                continue;
            }
            if (current == journeys.end() || current->first != std::pair(id, date))
                current = journeys.try_emplace({id, date}).first;
            current->second.push_back(row);
        }
        if (journeys.empty() && !undated.empty())
            throw InputError(
                mapped_ ? tr("The times have no dates. Say which column holds the date.")
                        : tr("No row has a date. Journey ids such as 2.01701E+14 were damaged by a spreadsheet; "
                             "use the original files."),
                field("date"));
        noteDropped(health_, table_, unnamed, tr("Rows without a journey or a station"));
        noteDropped(health_, table_, untimed, tr("Rows without a planned time"));
        noteDropped(health_, table_, undated, tr("Rows without a date"));
        return journeys;
    }

    std::vector<Stop> stopsInOrder(const Rows& rows, double date) {
        std::vector<Stop> stops;
        for (const int row : rows) {
            const Moment anchor = anchorOf(row);
            const double toLocal = std::isnan(anchor.offset) ? 0 : anchor.offset;
            timetable_.isUtc = timetable_.isUtc || !std::isnan(anchor.offset);
            stops.push_back({row, (date == 0 ? anchor.local() : date + anchor.clock) - toLocal, toLocal});
        }
        const auto earlier = [&](const Stop& a, const Stop& b) {
            // Within one minute, the origin comes first and the terminus last.
            const auto key = [&](const Stop& s) {
                return std::tuple(!arrivals_.planned[s.row].isMissing(), departures_.planned[s.row].isMissing(),
                                  std::string_view(places_.levels[places_.codes[s.row]]), s.row);
            };
            return a.time != b.time ? a.time < b.time : key(a) < key(b);
        };
        std::sort(stops.begin(), stops.end(), earlier);
        if (date == 0)
            return stops;
        // On the clock face, the journey starts after its longest gap. What lies before that is on the next day.
        std::size_t start = 0;
        double longest = secondsPerDay - (stops.back().time - stops.front().time);
        for (std::size_t i = 1; i < stops.size(); ++i) {
            if (stops[i].time - stops[i - 1].time > longest) {
                longest = stops[i].time - stops[i - 1].time;
                start = i;
            }
        }
        for (std::size_t i = 0; i < start; ++i)
            stops[i].time += secondsPerDay;
        std::sort(stops.begin(), stops.end(), earlier);
        return stops;
    }

    /// A time without a date is the one nearest to the stop's own.
    double timeOf(const Moment& moment, const Stop& stop) const {
        if (!std::isnan(moment.offset) && !timetable_.isUtc)
            throw InputError(
                tr("%1: some times have a UTC offset and the planned ones have none. Spell them all one way.")
                    .arg(table_.where(stop.row)),
                field("planned_arrival"));
        const double toLocal = std::isnan(moment.offset) ? stop.toLocal : moment.offset;
        if (!std::isnan(moment.date))
            return moment.date + moment.clock - toLocal;
        return stop.time + std::remainder(moment.clock - toLocal - stop.time, secondsPerDay);
    }

    /// Planned and actual. The working time stands in where there is no public one.
    std::pair<double, double> timesOf(const Side& side, const Stop& stop) const {
        const int row = stop.row;
        const double planned = timeOf(side.planned[row].isMissing() ? side.working[row] : side.planned[row], stop);
        if (!side.measured.empty() && !isTrue(side.measured[row]))
            return {planned, missing};
        return {planned, side.delays.empty() ? timeOf(side.actual[row], stop) : planned + side.delays[row]};
    }

    void addJourneys(const std::string& id, const std::vector<Stop>& stops) {
        int passingPoints = 0;
        for (std::size_t i = 0; i < stops.size(); ++i) {
            const Stop& stop = stops[i];
            if (i == 0 || stop.time - stops[i - 1].time > longestGap) {
                timetable_.journeys.push_back({id, stop.time + stop.toLocal});
            } else if (places_.codes[stop.row] == places_.codes[stops[i - 1].row]) {
                repeated_.push_back(stop.row);
                continue;
            }
            if ((!passing_.empty() && isTrue(passing_[stop.row])) ||
                (arrivals_.planned[stop.row].isMissing() && departures_.planned[stop.row].isMissing())) {
                ++passingPoints;
                continue;
            }
            Call call{places_.codes[stop.row], stop.row, std::exchange(passingPoints, 0)};
            std::tie(call.plannedArrival, call.actualArrival) = timesOf(arrivals_, stop);
            std::tie(call.plannedDeparture, call.actualDeparture) = timesOf(departures_, stop);
            call.toLocal = stop.toLocal;
            timetable_.journeys.back().calls.push_back(call);
        }
    }

    const Table& table_;
    StopColumns columns_;
    bool mapped_;
    DateOrder order_;
    Health& health_;
    Categories places_;
    Side arrivals_;
    Side departures_;
    TimeColumn passes_;
    Numbers passing_;
    Rows repeated_;
    Timetable timetable_;
};

} // namespace

Timetable readTimetable(const Table& table, const DelaySpec& spec, DateOrder order, Health& health) {
    return TimetableReader(table, spec, order, health).read();
}

} // namespace wayfold
