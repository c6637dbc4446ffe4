#include "engine/kinds/delay/rows/timetable.h"

#include "engine/core/error.h"
#include "engine/kinds/delay/rows/dates_in_ids.h"
#include "engine/kinds/delay/rows/ready_table.h"
#include "engine/kinds/delay/rows/stop_layouts.h"
#include "engine/table/expression.h"
#include "engine/table/number_parsing.h"
#include "engine/table/repeats.h"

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
    TimetableReader(const Table& table, const DelaySpec& spec, const TimeReading& reading, Health& health)
        : table_(table), columns_(stopColumnsOf(table, spec)), mapped_(spec.layout == DelayLayout::Stops),
          reading_(reading), health_(health), revisions_(revisionsOf(table, reading)) {
        if (!mapped_ && !reading_.zone.isKnown())
            reading_.zone = TimeZone("Europe/London");
        timetable_.isUtc = reading_.zone.isKnown();
    }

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
        noteDropped(health_, table_, repeated_,
                    tr("Rows that repeat or update a stop of their journey, and were merged with it"));
        std::sort(contradicted_.begin(), contradicted_.end());
        contradicted_.erase(std::unique(contradicted_.begin(), contradicted_.end()), contradicted_.end());
        if (!contradicted_.empty())
            health_.push_back(issueAbout(table_, contradicted_, Severity::Warning,
                                         tr("Rows of one stop give different actual times, and no column such as "
                                            "“updated” says which is newer. The later time is used")));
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
        /// The further rows of this stop.
        Rows updates;
    };

    /// Planned and actual.
    using Times = std::pair<double, double>;

    std::string field(const std::string& key) const { return "delay." + (mapped_ ? key : "layout"); }

    TimeColumn times(const std::string& column, const std::string& key, Expecting expecting = Expecting::Clock) {
        return blaming(field(key), [&] { return TimeColumn(table_, column, expecting, reading_, health_); });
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
        const Column* dateColumn = columns_.date.empty() ? nullptr : table_.find(columns_.date);
        const Numbers datesInside = dateColumn ? datesInIds(*dateColumn) : Numbers();
        const TimeColumn dates = times(datesInside.empty() ? columns_.date : "", "date", Expecting::Date);
        Numbers dateInId; // A Darwin id starts with its date.
        if (!mapped_ && columns_.date.empty())
            for (const std::string& id : ids.levels)
                dateInId.push_back(parseMoment(id.substr(0, 8), Expecting::Date).value_or(Moment()).date);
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
                                : datesInside.empty()          ? dates[row].date
                                                               : datesInside[row];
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

    /// A journey without dates starts after its longest gap on the clock face. What lies before that is on the next
    /// day.
    static void unwrapMidnight(std::vector<Stop>& stops) {
        Numbers times = transformed(stops, &Stop::time);
        times = sorted(std::move(times));
        double start = times.front();
        double longest = secondsPerDay - (times.back() - times.front());
        for (std::size_t i = 1; i < times.size(); ++i) {
            if (times[i] - times[i - 1] > longest) {
                longest = times[i] - times[i - 1];
                start = times[i];
            }
        }
        for (Stop& stop : stops)
            stop.time += stop.time < start ? secondsPerDay : 0;
    }

    /// From the local clock to UTC. In the hour that autumn repeats, only the order of the rows can tell the two passes
    /// apart, so it counts where it makes time run forward.
    void moveToUtc(std::vector<Stop>& stops) const {
        const TimeZone& zone = reading_.zone;
        Numbers instants;
        for (const Stop& stop : stops)
            instants.push_back(
                zone.instantFrom(stop.time + stop.toLocal, instants.empty() ? -infinity : instants.back()));
        const bool runsForward = std::is_sorted(instants.begin(), instants.end());
        for (std::size_t i = 0; i < stops.size(); ++i) {
            if (!std::isnan(anchorOf(stops[i].row).offset))
                continue;
            const double local = stops[i].time;
            stops[i].time = runsForward ? instants[i] : zone.instantsOf(local).first;
            stops[i].toLocal = local - stops[i].time;
        }
    }

    /// Rows that follow one another at one place are one stop, unless a day's work lies between them.
    std::vector<Stop> withUpdatesJoined(std::vector<Stop> stops) const {
        std::vector<Stop> joined;
        for (Stop& stop : stops) {
            if (joined.empty() || places_.codes[stop.row] != places_.codes[joined.back().row] ||
                stop.time - joined.back().time > longestGap) {
                joined.push_back(std::move(stop));
                continue;
            }
            joined.back().updates.push_back(stop.row);
            joined.back().updates.insert(joined.back().updates.end(), stop.updates.begin(), stop.updates.end());
        }
        return joined;
    }

    std::vector<Stop> stopsInOrder(const Rows& rows, double date) {
        std::vector<Stop> stops;
        for (const int row : rows) {
            const Moment anchor = anchorOf(row);
            const double toLocal = std::isnan(anchor.offset) ? 0 : anchor.offset;
            timetable_.isUtc = timetable_.isUtc || !std::isnan(anchor.offset);
            stops.push_back({row, (date == 0 ? anchor.local() : date + anchor.clock) - toLocal, toLocal});
        }
        if (date != 0)
            unwrapMidnight(stops);
        if (reading_.zone.isKnown())
            moveToUtc(stops);
        const int direction = stops.front().time > stops.back().time ? -1 : 1; // Of the file.
        std::sort(stops.begin(), stops.end(), [&](const Stop& a, const Stop& b) {
            return std::tie(a.time, places_.codes[a.row], a.row) < std::tie(b.time, places_.codes[b.row], b.row);
        });
        stops = withUpdatesJoined(std::move(stops));
        // Within one minute, the origin comes first and the terminus last. Actual times order the rest, or else the
        // file.
        for (auto first = stops.begin(), end = first; first != stops.end(); first = end) {
            end = std::find_if(first, stops.end(), [&](const Stop& stop) { return stop.time != first->time; });
            const bool areMeasured = end - first > 1 && std::none_of(first, end, [&](const Stop& stop) {
                                         return std::isnan(actualTimesOf(stop).first);
                                     });
            const auto key = [&](const Stop& stop) {
                return std::tuple(!arrivals_.planned[stop.row].isMissing(), departures_.planned[stop.row].isMissing(),
                                  areMeasured ? actualTimesOf(stop) : Times(), direction * stop.row);
            };
            std::sort(first, end, [&](const Stop& a, const Stop& b) { return key(a) < key(b); });
        }
        return withUpdatesJoined(std::move(stops));
    }

    /// A time without a date is the one nearest to the stop's own.
    double timeOf(const Moment& moment, const Stop& stop) const {
        const bool hasOffset = !std::isnan(moment.offset);
        if (hasOffset && !timetable_.isUtc)
            throw InputError(tr("%1: some times have a UTC offset and the planned ones have none. Spell them all one "
                                "way, or set the time zone.")
                                 .arg(table_.where(stop.row)),
                             "data.time_zone");
        const double toLocal = hasOffset ? moment.offset : stop.toLocal;
        const double local =
            std::isnan(moment.date)
                ? stop.time + toLocal + std::remainder(moment.clock - toLocal - stop.time, secondsPerDay)
                : moment.date + moment.clock;
        return !hasOffset && reading_.zone.isKnown() && !std::isnan(local)
                   ? reading_.zone.instantNearest(local, stop.time)
                   : local - toLocal;
    }

    /// The working time stands in where there is no public one.
    Times timesInRow(const Side& side, const Stop& stop, int row) const {
        const double planned = timeOf(side.planned[row].isMissing() ? side.working[row] : side.planned[row], stop);
        if (!side.measured.empty() && !isTrue(side.measured[row]))
            return {planned, missing};
        return {planned, side.delays.empty() ? timeOf(side.actual[row], stop) : planned + side.delays[row]};
    }

    /// A measured time beats a forecast, and a newer revision an older one. Rows that leave a doubt go to `doubtful`.
    Times timesOf(const Side& side, const Stop& stop, Rows* doubtful = nullptr) const {
        const auto revisionOf = [&](int row) { return revisions_.empty() ? 0 : revisions_[row]; };
        Times best = timesInRow(side, stop, stop.row);
        int bestRow = stop.row;
        for (const int row : stop.updates) {
            const Times times = timesInRow(side, stop, row);
            const bool bothMeasured = !std::isnan(times.second + best.second);
            if (doubtful && bothMeasured && times.second != best.second && revisionOf(row) == revisionOf(bestRow))
                doubtful->push_back(row);
            const bool isBetter =
                bothMeasured ? std::pair(revisionOf(row), times.second) > std::pair(revisionOf(bestRow), best.second)
                             : std::isnan(best.second) && !std::isnan(times.second);
            const double planned =
                std::isnan(best.first) || (isBetter && !std::isnan(times.first)) ? times.first : best.first;
            best = {planned, isBetter ? times.second : best.second};
            bestRow = isBetter ? row : bestRow;
        }
        return best;
    }

    /// Arrival and departure, each standing in for the other.
    Times actualTimesOf(const Stop& stop) const {
        const double arrival = timesOf(arrivals_, stop).second;
        const double departure = timesOf(departures_, stop).second;
        return {std::fmin(arrival, departure), std::fmax(arrival, departure)};
    }

    bool isPublicCall(int row) const {
        const bool passes = !passing_.empty() && isTrue(passing_[row]);
        return !passes && !(arrivals_.planned[row].isMissing() && departures_.planned[row].isMissing());
    }

    void addJourneys(const std::string& id, const std::vector<Stop>& stops) {
        int passingPoints = 0;
        for (std::size_t i = 0; i < stops.size(); ++i) {
            const Stop& stop = stops[i];
            if (i == 0 || stop.time - stops[i - 1].time > longestGap)
                timetable_.journeys.push_back({id, stop.time + stop.toLocal});
            repeated_.insert(repeated_.end(), stop.updates.begin(), stop.updates.end());
            if (!isPublicCall(stop.row) &&
                std::none_of(stop.updates.begin(), stop.updates.end(), [&](int row) { return isPublicCall(row); })) {
                ++passingPoints;
                continue;
            }
            Call call{places_.codes[stop.row], stop.row, std::exchange(passingPoints, 0)};
            std::tie(call.plannedArrival, call.actualArrival) = timesOf(arrivals_, stop, &contradicted_);
            std::tie(call.plannedDeparture, call.actualDeparture) = timesOf(departures_, stop, &contradicted_);
            call.toLocal = stop.toLocal;
            timetable_.journeys.back().calls.push_back(call);
        }
    }

    const Table& table_;
    StopColumns columns_;
    bool mapped_;
    TimeReading reading_;
    Health& health_;
    Numbers revisions_;
    Categories places_;
    Side arrivals_;
    Side departures_;
    TimeColumn passes_;
    Numbers passing_;
    Rows repeated_;
    Rows contradicted_;
    Timetable timetable_;
};

} // namespace

Table ownInputsOf(const Table& table, const DelaySpec& spec) {
    Table inputs;
    blaming("delay.inputs", [&] {
        for (const std::string& name : spec.inputs)
            for (const Column& input : inputsFrom(table.column(name)))
                inputs.put(Column::ofNumbers(input.name(), Table({input}).numbers(input.name())));
    });
    return inputs;
}

Timetable readTimetable(const Table& table, const DelaySpec& spec, const TimeReading& reading, Health& health) {
    Timetable timetable = TimetableReader(table, spec, reading, health).read();
    timetable.inputs = ownInputsOf(table, spec);
    return timetable;
}

} // namespace wayfold
