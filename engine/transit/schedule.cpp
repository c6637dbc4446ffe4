#include "engine/transit/schedule.h"

#include "engine/study/column_hints.h"
#include "engine/surroundings/locations.h"
#include "engine/table/time_parsing.h"
#include "engine/transit/gtfs_reader.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

namespace wayfold {

double serviceSecondsOf(std::string_view text) {
    constexpr int mostHours = 24 * 14;
    std::array<int, 3> parts = {};
    const char* next = text.data();
    const char* const end = next + text.size();
    for (std::size_t count = 1; count <= parts.size(); ++count) {
        const auto [after, error] = std::from_chars(next, end, parts[count - 1]);
        if (error != std::errc() || parts[count - 1] < 0 || parts[count - 1] > (count == 1 ? mostHours : 59))
            break;
        if (after == end && count > 1)
            return parts[0] * secondsPerHour + parts[1] * secondsPerMinute + parts[2];
        if (after == end || *after != ':')
            break;
        next = after + 1;
    }
    return parseMoment(text, Expecting::Clock).value_or(Moment()).clock;
}

std::optional<Table> stopsOfStudy(const LocationFile& spec, const Table* file) {
    if (!file)
        return std::nullopt;
    Table stops = *file;
    const auto put = [&](const char* name, const std::string& given, const Strings& words) {
        if (!given.empty())
            stops.put(file->column(given).renamed(name));
        else if (const std::string guessed = columnNamed(*file, words); !file->find(name) && !guessed.empty())
            stops.put(file->column(guessed).renamed(name));
    };
    put("stop_id", spec.id, {"id", "code", "stop"});
    put("stop_name", {}, {"name"});
    put("stop_lat", spec.latitude, latitudeWords);
    put("stop_lon", spec.longitude, longitudeWords);
    return stops;
}

bool ServiceDays::has(double day) const {
    if (const auto exception = exceptions.find(day); exception != exceptions.end())
        return exception->second;
    return day >= first && day <= last && (weekdays >> civilTime(day).weekday & 1U) != 0;
}

Numbers ScheduledTrip::starts() const {
    if (frequencies.empty())
        return {stops.front().departure};
    Numbers all;
    for (const Frequency& frequency : frequencies)
        for (int trip = 0; frequency.start + trip * frequency.headway < frequency.end; ++trip)
            all.push_back(frequency.start + trip * frequency.headway);
    return all;
}

Schedule Schedule::of(const std::vector<TimetableTables>& timetables, const Table* stopTable, Health& health) {
    Schedule schedule;
    for (const TimetableTables& tables : timetables)
        addTimetable(tables, stopTable, schedule, health);
    schedule.gatherStations();
    schedule.indexTrips();
    return schedule;
}

void Schedule::gatherStations() {
    constexpr double widestStation = 400;
    std::map<std::string, Rows> stationsOfName;
    for (TransitStop& stop : stops) {
        Rows& namesakes = stationsOfName[stop.name];
        const auto near = std::ranges::find_if(namesakes, [&](int station) {
            return !(metresBetween(stations[station].place, stop.place) > widestStation);
        });
        if (near != namesakes.end()) {
            stop.station = *near;
            continue;
        }
        stop.station = static_cast<int>(stations.size());
        stations.push_back(stop);
        if (!namesakes.empty())
            stations.back().name += " (" + stop.id + ")";
        namesakes.push_back(stop.station);
    }
}

void Schedule::indexTrips() {
    CategoryBuilder ids;
    for (int trip = static_cast<int>(trips.size()) - 1; trip >= 0; --trip) {
        const std::size_t id = ids.codeOf(trips[trip].id);
        tripsOfId_.resize(std::max(tripsOfId_.size(), id + 1));
        tripsOfId_[id].push_back(trip);
    }
    tripIds_ = IdIndex(ids.finish().levels);
}

const Rows& Schedule::tripsNamed(const std::string& id) const {
    static const Rows none;
    const int found = tripIds_.find(id);
    return found < 0 ? none : tripsOfId_[found];
}

bool Schedule::runsOn(int trip, double day) const {
    return trips[trip].service < 0 || services[trips[trip].service].has(day);
}

std::pair<double, double> Schedule::days() const {
    double first = missing;
    double last = missing;
    const auto add = [&](double day) {
        first = std::fmin(first, day);
        last = std::fmax(last, day);
    };
    for (const ServiceDays& service : services) {
        if (service.weekdays != 0 && service.first <= service.last) {
            add(service.first);
            add(service.last);
        }
        for (const auto& [day, runs] : service.exceptions)
            if (runs)
                add(day);
    }
    return {first, last};
}

} // namespace wayfold
