#pragma once

#include "engine/sources/realtime/record_table.h"

#include <unordered_map>

namespace wayfold::realtime {

/// The trip updates of many snapshots, thinned to those that a study can use: each call's last, and what was predicted
/// for the calls ahead when the vehicle left a stop. So its size follows the calls, and not the snapshots.
class UpdateLog {
public:
    /// As ReadOptions::callsAhead.
    explicit UpdateLog(const std::string& callsAhead);

    /// In order of time. An update that is older than its trip's latest is passed over.
    void add(const TripUpdate& update);
    bool isEmpty() const { return records_.empty() && live_.empty(); }
    /// Of single stops, before the thinning.
    std::size_t stopUpdates() const { return stopUpdates_; }
    Table finish();

private:
    /// What the feed said of a call from `since` on.
    struct Version {
        std::int64_t since = 0;
        StopEvent arrival;
        StopEvent departure;
        int relationship = 0;
        bool isKept = false;

        /// The departure, or else the arrival.
        std::int64_t leaving() const { return departure.time > 0 ? departure.time : arrival.time; }
    };

    struct Call {
        /// Enough to look back past a departure that is reported late.
        static constexpr int remembered = 4;

        std::int64_t sequence = -1;
        int stop = -1;
        /// Without a sequence: how many later visits the trip pays to this stop.
        int laterVisits = 0;
        std::int64_t lastSeen = 0;
        /// The departure for which the predictions were kept.
        std::int64_t left = 0;
        int changes = 0;
        std::array<Version, remembered> versions;

        Version& latest() { return versions[(changes + remembered - 1) % remembered]; }
    };

    struct Trip {
        int number = 0;
        int relationship = 0;
        std::string vehicle;
        std::int64_t lastSeen = 0;
        std::vector<Call> calls;
    };

    struct Record {
        int trip = 0;
        int stop = -1;
        std::int64_t sequence = -1;
        Version version;
    };

    Trip& tripOf(const TripUpdate& update);
    /// Its position among the trip's calls. `likeliest` is tried first.
    int callOf(Trip& trip, const TripUpdate& update, std::size_t position, int likeliest);
    void note(const Trip& trip, Call& call, const StopUpdate& update, std::int64_t now);
    void keepPredictions(Trip& trip, std::size_t leaving);
    void keep(const Trip& trip, const Call& call, Version& version);
    void keepLast(const Trip& trip, Call& call);
    void retire(Trip& trip);
    void retireThoseUnseenSince(std::int64_t time);

    /// 0 for all of them, and -1 for the last.
    int callsAhead_ = 1;
    TripColumns tripColumns_;
    CategoryBuilder stops_;
    /// By id, date and time of the start.
    std::unordered_map<std::string, Trip> live_;
    std::vector<Record> records_;
    /// The calls of the update in hand.
    Rows listed_;
    std::size_t stopUpdates_ = 0;
    std::size_t liveCalls_ = 0;
    std::int64_t nextSweep_ = 0;
};

} // namespace wayfold::realtime
