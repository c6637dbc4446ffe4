#include "engine/sources/realtime/position_log.h"
#include "engine/sources/realtime/update_log.h"
#include "engine/sources/text_reader.h"
#include "engine/transit/feed.h"

namespace {

using namespace wayfold;

/// A loop and a trip by frequency, with the ids of the seed.
std::shared_ptr<const Schedule> smallSchedule() {
    TimetableTables timetable;
    for (const auto& [name, text] :
         {std::pair{"agency", "agency_name,agency_timezone\nx,Europe/Berlin\n"},
          {"stops", "stop_id,stop_lat,stop_lon\nA,52,13\nB,52.01,13\n"},
          {"frequencies", "trip_id,start_time,end_time,headway_secs\nf,8:00:00,9:00:00,600\n"},
          {"stop_times", "trip_id,arrival_time,stop_id,stop_sequence\nt,8:00:00,A,1\nt,8:05:00,B,2\nt,8:10:00,A,3\n"
                         "f,0:00:00,A,1\nf,0:05:00,B,2\n"}})
        timetable.tables[name] = parseTable(text, name).table;
    Health health;
    return std::make_shared<const Schedule>(Schedule::of({timetable}, nullptr, health));
}

void follow(const Table& records) {
    static const std::shared_ptr<const Schedule> schedule = smallSchedule();
    try {
        Health health;
        const Feed feed(Study::ofKind("delay"), records, schedule, health, Progress());
        feed.runsLeaving(feed.lastTime, feed.lastTime + secondsPerHour);
    } catch (const InputError&) {
        return; // A refusal is a good answer.
    }
}

} // namespace

/// The input is a series of snapshots, with ~~ between them.
// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
    realtime::UpdateLog updates(size % 2 == 0 ? "all" : "last");
    realtime::PositionLog positions;
    for (std::string_view rest(data, size); !rest.empty();) {
        const std::string_view snapshot = rest.substr(0, rest.find("~~"));
        rest.remove_prefix(std::min(rest.size(), snapshot.size() + 2));
        try {
            realtime::timeOfSnapshot(snapshot);
            realtime::readSnapshot(snapshot, {[&](const realtime::TripUpdate& one) { updates.add(one); },
                                              [&](const realtime::VehiclePosition& one) { positions.add(one); }});
        } catch (const InputError&) {
            continue; // The reader passes over a bad snapshot.
        }
    }
    if (!updates.isEmpty())
        follow(updates.finish());
    if (!positions.isEmpty())
        follow(positions.finish());
    return 0;
}
