#pragma once

#include "engine/kinds/delay/rows/weather.h"

#include <map>

namespace wayfold {

/// Why a leg cannot be used.
enum class LegFault : std::uint8_t {
    None,
    FirstLeg,
    NoDeparture,
    NoArrival,
    NoEarlierTimes,
    TimeRunsBackwards,
    DelayTooLong,
    NoWeather,
};

std::string describeFault(LegFault fault);

/// The inputs of the leg from one call to the next, as they are known when the train leaves.
class LegFeatures {
public:
    /// Of `departure_delay` among the names.
    static constexpr int baselineColumn = 7;

    LegFeatures(const Timetable& timetable, const DelaySpec& spec, Weather weather);

    const Strings& names() const { return names_; }
    /// "FROM → TO" for each pair of consecutive calls in the timetable, roughly in running order.
    const Strings& legNames() const { return legNames_; }
    int legOf(const Journey& journey, int call) const;

    /// Replaces `values` with the inputs of the leg that leaves `call`. Of the journey itself it reads no actual time
    /// after that departure, and of other trains and the weather nothing after `knownUntil`.
    LegFault inputsOf(const Journey& journey, int call, double knownUntil, Numbers& values) const;
    /// Of the leg's own departure and arrival.
    static LegFault faultOfRun(const Call& from, const Call& to);

private:
    /// An earlier train's run over a leg.
    struct Run {
        double arrival;
        /// Minutes of delay gained, summed over this and all earlier runs.
        double gainedSoFar;
    };

    void indexLegs(const Timetable& timetable);
    void appendLive(int leg, const Call& from, double knownUntil, Numbers& values) const;

    bool live_;
    bool firstLegs_;
    Weather weather_;
    Strings names_;
    Strings legNames_;
    std::map<std::pair<int, int>, int> legs_;
    /// The legs that have a 0/1 input.
    Rows flagged_;
    /// By leg, in order of arrival.
    std::vector<std::vector<Run>> runs_;
};

} // namespace wayfold
