#include "engine/transit/gtfs_reader.h"

#include "engine/table/limits.h"
#include "engine/table/time_parsing.h"
#include "engine/transit/feed_columns.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace wayfold {
namespace {

/// Empty where the table lacks the column.
std::string cellOf(const Table& table, const char* column, int row) {
    const Column* found = table.find(column);
    return found ? found->text(row) : std::string();
}

Strings textsOf(const Table& table, const std::string& column) {
    const Column* found = column.empty() ? nullptr : table.find(column);
    return transformed(allRows(table.rowCount()), [&](int row) { return found ? found->text(row) : std::string(); });
}

/// What `parse` makes of each cell. Each distinct text is parsed once.
template <class Parse>
Numbers parsedCells(const Table& table, const std::string& column, const Parse& parse) {
    if (column.empty() || !table.find(column))
        return Numbers(table.rowCount(), missing); // NOLINT(modernize-return-braced-init-list): a count and a value.
    const Categories cells = table.column(column).categories();
    const Numbers levels = transformed(cells.levels, parse);
    return transformed(cells.codes, [&](int code) { return code < 0 ? missing : levels[code]; });
}

Numbers daysIn(const Table& table, const std::string& column) {
    return parsedCells(table, column, [](const std::string& text) {
        return parseMoment(text, Expecting::Date).value_or(Moment()).date;
    });
}

void requireColumns(const Table& table, const Strings& names) {
    for (const std::string& name : names)
        if (!table.find(name))
            throw InputError(tr("%1 lacks the column “%2”.").arg(table.fileOf(0), name));
}

std::vector<Coordinates> coordinatesIn(const Table& table, const char* latitude, const char* longitude) {
    std::vector<Coordinates> places(table.rowCount());
    if (!table.find(latitude) || !table.find(longitude))
        return places;
    const Numbers north = table.numbers(latitude);
    const Numbers east = table.numbers(longitude);
    for (std::size_t row = 0; row < places.size(); ++row)
        if (std::abs(north[row]) <= 90 && std::abs(east[row]) <= 180 && (north[row] != 0 || east[row] != 0))
            places[row] = {north[row], east[row]};
    return places;
}

/// For each distinct id of the column, its rows in order of `order`, which may be missing throughout.
std::vector<Rows> rowsById(const Categories& ids, const Numbers& order) {
    std::vector<Rows> groups(ids.levels.size());
    for (int row = 0; row < std::ssize(ids.codes); ++row)
        if (ids.codes[row] >= 0)
            groups[ids.codes[row]].push_back(row);
    for (Rows& rows : groups)
        if (std::ranges::none_of(rows, [&](int row) { return std::isnan(order[row]); }))
            std::ranges::stable_sort(rows, {}, [&](int row) { return order[row]; });
    return groups;
}

class TimetableBuilder {
public:
    TimetableBuilder(const TimetableTables& tables, Schedule& schedule) : tables_(tables), schedule_(schedule) {}

    void build(const Table* stopTable, Health& health) {
        if (const Table* agency = tables_.find("agency"); agency && !cellOf(*agency, "agency_timezone", 0).empty())
            schedule_.zone = TimeZone(cellOf(*agency, "agency_timezone", 0));
        if (const Table* stops = tables_.find("stops") ? tables_.find("stops") : stopTable)
            addStops(*stops);
        addCalendar();
        addExceptions();
        addShapes();
        const auto firstTrip = static_cast<int>(schedule_.trips.size());
        addStopTimes(health);
        const auto trips = std::span(schedule_.trips).subspan(firstTrip);
        const IdIndex index(transformed(trips, &ScheduledTrip::id));
        describeTrips(trips, index);
        addFrequencies(trips, index);
    }

private:
    void addStops(const Table& table) {
        requireColumns(table, {"stop_id"});
        const Strings ids = textsOf(table, "stop_id");
        const Strings names = textsOf(table, "stop_name");
        const Strings parents = textsOf(table, "parent_station");
        const std::vector<Coordinates> places = coordinatesIn(table, "stop_lat", "stop_lon");
        stopIds_ = IdIndex(ids);
        for (std::size_t row = 0; row < ids.size(); ++row) {
            const int parent = parents[row].empty() ? -1 : stopIds_.find(parents[row]);
            const std::string& name = parent >= 0 && !names[parent].empty() ? names[parent] : names[row];
            const bool takesParentsPlace = parent >= 0 && std::isnan(places[row].latitude);
            listedStops_.push_back(
                {ids[row], name.empty() ? ids[row] : name, places[takesParentsPlace ? parent : row]});
        }
    }

    /// Only stops at which a trip calls join the schedule.
    int stopNamed(const std::string& id) {
        const int listed = stopIds_.find(id);
        schedule_.stops.push_back(listed >= 0 ? listedStops_[listed] : TransitStop{id, id});
        return static_cast<int>(schedule_.stops.size()) - 1;
    }

    int serviceNamed(const std::string& id) {
        const auto [entry, isNew] = services_.try_emplace(id, schedule_.services.size());
        if (isNew)
            schedule_.services.emplace_back();
        return entry->second;
    }

    void addCalendar() {
        const Table* table = tables_.find("calendar");
        if (!table)
            return;
        const std::array weekdays = {"monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"};
        requireColumns(*table, {"service_id", "start_date", "end_date"});
        const Numbers firsts = daysIn(*table, "start_date");
        const Numbers lasts = daysIn(*table, "end_date");
        for (int row = 0; row < table->rowCount(); ++row) {
            const int number = serviceNamed(cellOf(*table, "service_id", row));
            ServiceDays& service = schedule_.services[number];
            service.first = firsts[row];
            service.last = lasts[row];
            for (unsigned day = 0; day < weekdays.size(); ++day)
                service.weekdays |= (cellOf(*table, weekdays[day], row) == "1" ? 1U : 0U) << day;
        }
    }

    void addExceptions() {
        const Table* table = tables_.find("calendar_dates");
        if (!table)
            return;
        requireColumns(*table, {"service_id", "date", "exception_type"});
        const Numbers days = daysIn(*table, "date");
        const Strings ids = textsOf(*table, "service_id");
        const Strings types = textsOf(*table, "exception_type");
        for (std::size_t row = 0; row < days.size(); ++row)
            if (const int service = serviceNamed(ids[row]); !std::isnan(days[row]))
                schedule_.services[service].exceptions[days[row]] = types[row] == "1";
    }

    void addShapes() {
        const Table* table = tables_.find("shapes");
        if (!table)
            return;
        requireColumns(*table, {"shape_id", "shape_pt_lat", "shape_pt_lon", "shape_pt_sequence"});
        const std::vector<Coordinates> points = coordinatesIn(*table, "shape_pt_lat", "shape_pt_lon");
        const Categories ids = table->column("shape_id").categories();
        for (std::size_t id = 0; const Rows& rows : rowsById(ids, table->numbers("shape_pt_sequence"))) {
            shapes_[ids.levels[id++]] = static_cast<int>(schedule_.shapes.size());
            std::erase_if(schedule_.shapes.emplace_back(pick(points, rows)),
                          [](const Coordinates& point) { return std::isnan(point.latitude); });
        }
    }

    /// Stops without a time get one in proportion to the distance. False when an end of the trip has none.
    bool fillTimes(std::vector<StopTime>& stops) const {
        Numbers metres = {0};
        for (std::size_t i = 1; i < stops.size(); ++i) {
            const double step =
                metresBetween(schedule_.stops[stops[i - 1].stop].place, schedule_.stops[stops[i].stop].place);
            metres.push_back(metres.back() + std::fmax(step, 1));
        }
        if (std::isnan(stops.front().departure + stops.back().arrival))
            return false;
        for (std::size_t timed = 0, next = 1; next < stops.size(); ++next) {
            if (std::isnan(stops[next].arrival))
                continue;
            // Some timetables start again at 00:00 within a trip.
            if (stops[next].arrival < stops[timed].departure - secondsPerDay / 2)
                stops[next].arrival += secondsPerDay;
            if (stops[next].departure < stops[next].arrival - secondsPerDay / 2)
                stops[next].departure += secondsPerDay;
            for (std::size_t i = timed + 1; i < next; ++i) {
                const double share = (metres[i] - metres[timed]) / (metres[next] - metres[timed]);
                stops[i].departure = std::round(std::lerp(stops[timed].departure, stops[next].arrival, share));
                stops[i].arrival = stops[i].departure;
            }
            timed = next;
        }
        return true;
    }

    void addStopTimes(Health& health) {
        const Table& table = tables_.tables.at("stop_times");
        const FeedColumns columns = FeedColumns::of(table);
        if (columns.trip.empty() || columns.stop.empty() ||
            (columns.arrivalTime + columns.departureTime + columns.time).empty())
            throw InputError(tr("A timetable needs the columns “trip_id”, “stop_id”, and “arrival_time” or "
                                "“departure_time”. %1 has %2.")
                                 .arg(tables_.source.name, quotedList(table.names())));
        const Numbers arrivals =
            parsedCells(table, columns.arrivalTime.empty() ? columns.time : columns.arrivalTime, serviceSecondsOf);
        const Numbers departures = parsedCells(table, columns.departureTime, serviceSecondsOf);
        const Numbers stops =
            parsedCells(table, columns.stop, [&](const std::string& id) -> double { return stopNamed(id); });
        const Numbers sequences =
            columns.sequence.empty() ? Numbers(table.rowCount(), missing) : table.numbers(columns.sequence);
        const Categories ids = table.column(columns.trip).categories();
        const std::size_t tripsBefore = schedule_.trips.size();
        Strings unusable;
        for (std::size_t id = 0; const Rows& rows : rowsById(ids, columns.sequence.empty() ? arrivals : sequences)) {
            ScheduledTrip trip{.id = ids.levels[id++]};
            for (const int row : rows)
                if (!std::isnan(stops[row]))
                    trip.stops.push_back({static_cast<int>(stops[row]), sequences[row],
                                          std::isnan(arrivals[row]) ? departures[row] : arrivals[row],
                                          std::isnan(departures[row]) ? arrivals[row] : departures[row]});
            if (trip.stops.size() >= 2 && trip.stops.size() <= limits::stopsOfTrip && fillTimes(trip.stops))
                schedule_.trips.push_back(std::move(trip));
            else
                unusable.push_back(trip.id);
        }
        if (schedule_.trips.size() == tripsBefore)
            throw InputError(tr("No trip of %1 has two stops with times such as 08:15:00.").arg(tables_.source.name));
        if (!unusable.empty())
            health.push_back({.message = tr("Trips of the timetable without times at both ends are left out: %1.")
                                             .arg(quotedList(unusable, 3))});
    }

    /// A plain timetable may have these columns among its stop times.
    void describeTrips(std::span<ScheduledTrip> trips, const IdIndex& index) {
        const Table& table = tables_.find("trips") ? *tables_.find("trips") : tables_.tables.at("stop_times");
        if (!table.find("route_id") && !table.find("service_id"))
            return;
        std::map<std::string, std::string> routeNames;
        if (const Table* routes = tables_.find("routes")) {
            for (int row = 0; row < routes->rowCount(); ++row) {
                const std::string name = cellOf(*routes, "route_short_name", row);
                routeNames[cellOf(*routes, "route_id", row)] =
                    name.empty() ? cellOf(*routes, "route_long_name", row) : name;
            }
        }
        const bool hasCalendar = !services_.empty() && table.find("service_id");
        const Strings ids = textsOf(table, FeedColumns::of(table).trip);
        for (int row = 0; row < table.rowCount(); ++row) {
            const int found = row > 0 && ids[row] == ids[row - 1] ? -1 : index.find(ids[row]);
            if (found < 0)
                continue;
            ScheduledTrip& trip = trips[found];
            const std::string route = cellOf(table, "route_id", row);
            trip.route = routeNames[route].empty() ? route : routeNames[route];
            trip.direction = cellOf(table, "direction_id", row);
            trip.headsign = cellOf(table, "trip_headsign", row);
            trip.service = hasCalendar ? serviceNamed(cellOf(table, "service_id", row)) : -1;
            const auto shape = shapes_.find(cellOf(table, "shape_id", row));
            trip.shape = shape == shapes_.end() ? -1 : shape->second;
        }
    }

    void addFrequencies(std::span<ScheduledTrip> trips, const IdIndex& index) const {
        constexpr double shortestHeadway = 10;
        const Table* table = tables_.find("frequencies");
        if (!table)
            return;
        requireColumns(*table, {"trip_id", "start_time", "end_time", "headway_secs"});
        const Numbers starts = parsedCells(*table, "start_time", serviceSecondsOf);
        const Numbers ends = parsedCells(*table, "end_time", serviceSecondsOf);
        const Numbers headways = table->numbers("headway_secs");
        for (int row = 0; row < table->rowCount(); ++row)
            if (const int trip = index.find(cellOf(*table, "trip_id", row));
                trip >= 0 && headways[row] >= shortestHeadway && starts[row] < ends[row])
                trips[trip].frequencies.push_back({starts[row], ends[row], headways[row]});
    }

    const TimetableTables& tables_;
    Schedule& schedule_;
    std::vector<TransitStop> listedStops_;
    IdIndex stopIds_;
    /// Positions in the schedule, by their ids in this timetable.
    std::map<std::string, int> services_;
    std::map<std::string, int> shapes_;
};

} // namespace

void addTimetable(const TimetableTables& tables, const Table* stopTable, Schedule& schedule, Health& health) {
    TimetableBuilder(tables, schedule).build(stopTable, health);
}

} // namespace wayfold
