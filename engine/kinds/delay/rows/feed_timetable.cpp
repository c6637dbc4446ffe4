#include "engine/kinds/delay/rows/feed_timetable.h"

#include "engine/transit/feed.h"

#include <utility>

namespace wayfold {
namespace {

/// Adds runs to a timetable, call by call.
class JourneyMaker {
public:
    explicit JourneyMaker(Timetable& timetable) : timetable_(timetable), feed_(*timetable.feed) {
        for (const std::string& place : timetable.places)
            places_.codeOf(place);
    }

    void start(const FeedRun& run, int number) {
        const double start = run.calls.front().plannedDeparture;
        timetable_.journeys.push_back({run.id, start + feed_.offsetAt(run, start), {}, number, feed_.lineOf(run.trip)});
        passingPoints_ = 0;
    }

    void add(const FeedRun& run, int position, int row) {
        const FeedCall& own = run.calls[position];
        if (own.isSkipped) {
            ++passingPoints_;
            return;
        }
        const std::string& name = feed_.schedule->stations[feed_.schedule->stops[own.stop].station].name;
        const int place = places_.codeOf(name);
        if (place == std::ssize(timetable_.places))
            timetable_.places.push_back(name);
        timetable_.journeys.back().calls.push_back({.place = place,
                                                    .row = row,
                                                    .passingPoints = std::exchange(passingPoints_, 0),
                                                    .plannedArrival = own.plannedArrival,
                                                    .plannedDeparture = own.plannedDeparture,
                                                    .actualArrival = own.arrival,
                                                    .actualDeparture = own.departure,
                                                    .toLocal = feed_.offsetAt(run, own.plannedDeparture),
                                                    .inRun = position,
                                                    .departureKnown = own.departureKnown});
    }

private:
    Timetable& timetable_;
    const Feed& feed_;
    CategoryBuilder places_;
    int passingPoints_ = 0;
};

} // namespace

Timetable timetableOfFeed(const std::shared_ptr<const Feed>& feed, const Table& table, const DelaySpec& spec) {
    Timetable timetable{.isUtc = true, .inputs = ownInputsOf(table, spec), .feed = feed};
    JourneyMaker maker(timetable);
    for (int row = 0; row < table.rowCount(); ++row) {
        const auto [number, call] = feed->callOf(table, row);
        const FeedRun& run = feed->runs[number];
        if (run.status != FeedRun::Status::Scheduled)
            continue;
        if (timetable.journeys.empty() || timetable.journeys.back().run != number)
            maker.start(run, number);
        maker.add(run, call, row);
    }
    std::erase_if(timetable.journeys, [](const Journey& journey) { return journey.calls.empty(); });
    return timetable;
}

void addPlannedRuns(const std::vector<FeedRun>& runs, Timetable& timetable) {
    JourneyMaker maker(timetable);
    for (const FeedRun& run : runs) {
        maker.start(run, -1);
        for (int call = 0; call < std::ssize(run.calls); ++call)
            maker.add(run, call, -1);
    }
}

std::vector<Coordinates> locationsOfFeed(const Timetable& timetable) {
    const std::vector<TransitStop>& stations = timetable.feed->schedule->stations;
    const IdIndex index(transformed(stations, &TransitStop::name));
    return transformed(timetable.places, [&](const std::string& name) { return stations[index.find(name)].place; });
}

} // namespace wayfold
