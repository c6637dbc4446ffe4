#include "engine/transit/feed_columns.h"

namespace wayfold {
namespace {

class ColumnEndings {
public:
    explicit ColumnEndings(const Table& table)
        : names_(table.names()),
          letters_(transformed(names_, [](const std::string& name) { return joined(wordsOf(name), ""); })) {}

    /// The first column that ends in one of the `endings`, or else is one of the `wholeNames`. None is given twice.
    std::string take(const Strings& endings, const Strings& wholeNames = {}) {
        for (const std::string& ending : endings)
            for (std::size_t i = 0; i < names_.size(); ++i)
                if (letters_[i].ends_with(ending))
                    return taken(i);
        for (const std::string& whole : wholeNames)
            for (std::size_t i = 0; i < names_.size(); ++i)
                if (letters_[i] == whole)
                    return taken(i);
        return {};
    }

private:
    std::string taken(std::size_t position) {
        letters_[position].clear();
        return names_[position];
    }

    Strings names_;
    Strings letters_;
};

} // namespace

FeedColumns FeedColumns::of(const Table& table) {
    ColumnEndings endings(table);
    return {.trip = endings.take({"tripid"}, {"trip"}),
            .startDate = endings.take({"startdate", "servicedate"}),
            .startTime = endings.take({"starttime"}),
            .tripRelationship = endings.take({"tripschedulerelationship"}),
            .vehicle = endings.take({"vehicleid", "vehiclelabel"}, {"vehicle", "bus"}),
            .time = endings.take({"vehicletimestamp", "tripupdatetimestamp", "timestamp", "recordedattime"},
                                 {"datetime", "time", "recordedat", "ts"}),
            .latitude = endings.take({"latitude"}, {"lat"}),
            .longitude = endings.take({"longitude"}, {"lon", "lng", "long"}),
            .stop = endings.take({"stopid"}, {"stop"}),
            .sequence = endings.take({"stopsequence"}, {"sequence"}),
            .stopRelationship = endings.take({"schedulerelationship"}),
            .arrivalTime = endings.take({"arrivaltime"}, {"arrival"}),
            .arrivalDelay = endings.take({"arrivaldelay"}),
            .departureTime = endings.take({"departuretime"}, {"departure"}),
            .departureDelay = endings.take({"departuredelay"})};
}

bool FeedColumns::areOfUpdates() const {
    return !trip.empty() && !time.empty() && !(stop + sequence).empty() &&
           !(arrivalTime + arrivalDelay + departureTime + departureDelay).empty();
}

bool FeedColumns::areOfTimetable() const {
    const bool hasOneSortOfTime = time.empty() != (arrivalTime + departureTime).empty();
    return !trip.empty() && !stop.empty() && hasOneSortOfTime && (arrivalDelay + departureDelay + vehicle).empty();
}

Strings FeedColumns::all() const {
    Strings names = {trip,         startDate,     startTime,     tripRelationship, vehicle,          time,
                     latitude,     longitude,     stop,          sequence,         stopRelationship, arrivalTime,
                     arrivalDelay, departureTime, departureDelay};
    std::erase(names, "");
    return names;
}

} // namespace wayfold
