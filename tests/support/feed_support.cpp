#include "tests/support/feed_support.h"

#include "engine/core/random.h"
#include "engine/run/preparation.h"
#include "tests/support/project_support.h"

#include <protozero/pbf_writer.hpp>

#include <algorithm>
#include <numbers>

namespace wayfold::test {
namespace {

using Writer = protozero::pbf_writer;

constexpr int stopsOfLine = 6;
constexpr int tripsOfDay = 43;

void writeTrip(Writer& parent, const Snapshot::Trip& trip) {
    Writer writer(parent, 1);
    for (const auto& [field, text] : {std::pair{1, &trip.id}, {2, &trip.start}, {3, &trip.date}})
        if (!text->empty())
            writer.add_string(field, *text);
    writer.add_enum(4, trip.relationship);
}

void writeStop(Writer& parent, const Snapshot::Stop& stop) {
    Writer writer(parent, 2);
    if (stop.sequence >= 0)
        writer.add_uint32(1, stop.sequence);
    for (const auto& [field, time] : {std::pair{2, stop.arrival}, {3, stop.departure}}) {
        Writer event(writer, field);
        if (stop.delay)
            event.add_int32(1, *stop.delay);
        if (time > 0)
            event.add_int64(2, time);
    }
    if (!stop.id.empty())
        writer.add_string(4, stop.id);
    writer.add_enum(5, stop.relationship);
}

std::string stopName(int stop) {
    return {static_cast<char>('A' + stop)};
}

/// When a trip is at each stop, and when it should be.
struct LineRun {
    Snapshot::Trip trip;
    std::int64_t plannedStart = 0;
    std::vector<std::int64_t> times;

    void addPosition(std::int64_t now, Snapshot& snapshot) const {
        const auto next = std::ranges::upper_bound(times, now) - times.begin();
        double stops = next == 0 ? 0 : stopsOfLine - 1;
        if (next > 0 && next < stopsOfLine)
            stops = static_cast<double>(next - 1) +
                    static_cast<double>(now - times[next - 1]) / static_cast<double>(times[next] - times[next - 1]);
        snapshot.position(trip, "bus " + trip.id, placeAt(1000 * stops));
    }

    void addUpdate(std::int64_t now, Snapshot& snapshot) const {
        const auto passed = static_cast<int>(std::ranges::upper_bound(times, now) - times.begin()) - 1;
        std::vector<Snapshot::Stop> stops;
        for (int stop = std::max(passed, 0); stop < stopsOfLine; ++stop) {
            const std::int64_t time = passed < 0 ? plannedStart + 120L * stop : times[passed] + 120L * (stop - passed);
            const std::int64_t given = stop > passed ? std::max(time, now + 1) : time;
            stops.push_back({stop + 1, stopName(stop), given, given});
        }
        snapshot.update(trip, stops);
    }
};

std::vector<LineRun> runsOfDay(int day) {
    Random random(day + 1);
    const std::int64_t first = utc("2025-03-03 05:00:00") + 86400L * day;
    std::string date = isoDate(static_cast<double>(first));
    std::erase(date, '-');
    std::vector<LineRun> runs;
    for (int trip = 0; trip < tripsOfDay; ++trip) {
        LineRun& run = runs.emplace_back(LineRun{{"t" + std::to_string(trip), date}, first + 1200L * trip});
        run.times = {run.plannedStart + std::lround(300 * random.uniform() * random.uniform())};
        for (int stop = 1; stop < stopsOfLine; ++stop)
            run.times.push_back(run.times.back() + (stop == 3 ? 170 : 110) + std::lround(20 * random.uniform()));
    }
    return runs;
}

} // namespace

std::int64_t utc(const std::string& time) {
    return std::lround(parseMoment(time, Expecting::Date).value_or(Moment()).local());
}

Snapshot::Snapshot(std::int64_t time) {
    Writer feed(bytes_);
    Writer header(feed, 1);
    header.add_string(1, "2.0");
    header.add_int64(3, time);
}

Snapshot& Snapshot::update(const Trip& trip, const std::vector<Stop>& stops) {
    Writer feed(bytes_);
    Writer entity(feed, 2);
    entity.add_string(1, "entity");
    Writer update(entity, 3);
    writeTrip(update, trip);
    for (const Stop& stop : stops)
        writeStop(update, stop);
    return *this;
}

Snapshot& Snapshot::position(const Trip& trip, const std::string& vehicle, const Coordinates& place) {
    Writer feed(bytes_);
    Writer entity(feed, 2);
    entity.add_string(1, "entity");
    Writer position(entity, 4);
    writeTrip(position, trip);
    Writer(position, 8).add_string(1, vehicle);
    Writer coordinates(position, 2);
    coordinates.add_float(1, static_cast<float>(place.latitude));
    coordinates.add_float(2, static_cast<float>(place.longitude));
    return *this;
}

Coordinates placeAt(double north, double east) {
    constexpr double metresPerDegree = 111'195;
    return {52 + north / metresPerDegree, 13 + east / (metresPerDegree * std::cos(52 * std::numbers::pi / 180))};
}

std::map<std::string, std::string> lineTimetable(const std::string& stopTimes) {
    std::string stops = "stop_id,stop_name,stop_lat,stop_lon,parent_station\n";
    for (int stop = 0; stop < stopsOfLine; ++stop)
        stops +=
            stopName(stop) + ",Stop " + stopName(stop) + "," + exactNumber(placeAt(1000 * stop).latitude) + ",13,\n";
    const std::string times = "trip_id,arrival_time,departure_time,stop_id,stop_sequence\n" + stopTimes;
    std::string trips = "route_id,service_id,trip_id,trip_headsign,shape_id\n";
    for (const std::string& id : tableOf(times).column("trip_id").categories().levels)
        trips += "r1,daily," + id + ",North,line\n";
    return {{"agency.txt", "agency_name,agency_timezone\nMade up,Europe/Berlin\n"},
            {"routes.txt", "route_id,route_short_name\nr1,7\n"},
            {"calendar.txt", "service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date\n"
                             "daily,1,1,1,1,1,1,1,20250101,20251231\n"},
            {"calendar_dates.txt", "service_id,date,exception_type\n"},
            {"stops.txt", stops},
            {"trips.txt", trips},
            {"stop_times.txt", times}};
}

std::string tripAlongLine(const std::string& id, int minute) {
    std::string rows;
    for (int stop = 0; stop < stopsOfLine; ++stop, minute += 2) {
        const std::string time =
            std::to_string(minute / 60) + (minute % 60 < 10 ? ":0" : ":") + std::to_string(minute % 60) + ":00";
        rows += joined({id, time, time, stopName(stop), std::to_string(stop + 1)}, ",") + "\n";
    }
    return rows;
}

Study MadeUpFeed::study(const std::string& layout) const {
    std::filesystem::remove(folder.path() / "gtfs.zip");
    writeZip(tables, folder.path() / "gtfs.zip");
    Study made(Study::ofKind("delay").content(), folder.path());
    made.set("data.files", Value::list({"records"}));
    made.set("delay", Value::map({{"layout", layout}, {"timetable", "gtfs.zip"}}));
    made.set("models", Value::list({Value::map({{"learner", "xgboost"}, {"target", "change"}})}));
    return made;
}

std::shared_ptr<const Feed> MadeUpFeed::read(const std::string& layout) {
    health.clear();
    return feedOf(study(layout), health);
}

std::shared_ptr<const Feed> feedOf(const Study& study, Health& health) {
    LoadedTable records = loadData(study);
    health = records.health;
    return studyDataOf(study, records.table, {}, records.sources, health).feed;
}

std::map<std::string, std::string> busyLineTimetable() {
    std::string rows;
    for (int trip = 0; trip < tripsOfDay; ++trip)
        rows += tripAlongLine("t" + std::to_string(trip), 6 * 60 + 20 * trip);
    return lineTimetable(rows);
}

void recordLine(MadeUpFeed& feed, bool asPositions, int firstDay, int days, int interval, std::int64_t until) {
    for (int day = firstDay; day < firstDay + days; ++day) {
        for (const LineRun& run : runsOfDay(day)) {
            for (std::int64_t now = run.plannedStart - 120; now < run.times.back() + interval; now += interval) {
                if (until > 0 && now > until)
                    return;
                Snapshot snapshot(now);
                if (asPositions)
                    run.addPosition(now, snapshot);
                else
                    run.addUpdate(now, snapshot);
                feed.add(snapshot);
            }
        }
    }
}

} // namespace wayfold::test
