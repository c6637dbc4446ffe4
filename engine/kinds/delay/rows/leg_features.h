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
    NoInput,
    BetweenPositions,
};

std::string describeFault(LegFault fault);

/// The inputs of the leg from one call to the next, or to a later one, as they are known when the train leaves.
class LegFeatures {
public:
    /// For outside programs: that of `departure_delay` among the basic or the live inputs.
    static constexpr int baselineColumn = 7;

    LegFeatures(const Timetable& timetable, const DelaySpec& spec, Weather weather);

    const Strings& names() const { return names_; }
    /// "FROM → TO" for each pair of calls that the study predicts, roughly in running order.
    const Strings& legNames() const { return legNames_; }
    /// The calls whose delay is predicted when the train leaves `call`.
    Rows callsAhead(const Journey& journey, int call) const;
    int legOf(const Journey& journey, int call) const { return legOf(journey, call, call + 1); }
    int legOf(const Journey& journey, int call, int to) const;

    /// Replaces `values` with the inputs of the leg that leaves `call`. Of the journey itself it reads no actual time
    /// after that departure, and of other trains and the weather nothing after `knownUntil`.
    LegFault inputsOf(const Journey& journey, int call, int to, double knownUntil, Numbers& values) const;
    LegFault inputsOf(const Journey& journey, int call, double knownUntil, Numbers& values) const {
        return inputsOf(journey, call, call + 1, knownUntil, values);
    }

    /// Lets the first trains see those of `earlier` that arrived before them. Stations are matched by name.
    void continueFrom(const LegFeatures& earlier);
    /// Of the leg's own departure and arrival.
    static LegFault faultOfRun(const Call& from, const Call& to);

private:
    /// An earlier train's run over a leg.
    struct Run {
        double arrival;
        /// Minutes of delay gained, summed over this and all earlier runs.
        double gainedSoFar;
    };

    /// In order of arrival.
    using Runs = std::vector<Run>;
    /// The places that a leg leaves and reaches.
    using Ends = std::pair<int, int>;

    void indexLegs(const Timetable& timetable);
    void collectRuns(const Timetable& timetable);
    void appendLive(const Call& from, const Call& to, double knownUntil, Numbers& values) const;
    void appendWayAhead(const Journey& journey, int call, int to, double knownUntil, Numbers& values) const;
    /// Those that arrived strictly before `time`: an arrival in the same minute may have come after a departure.
    std::span<const Run> runsBefore(const Call& from, const Call& to, double time) const;
    /// Of the last `trains` of them; 0 without any.
    static double meanGain(std::span<const Run> runs, std::ptrdiff_t trains);

    DelaySpec spec_;
    bool live_;
    /// A feed misses many times, so a leg after a gap is taken for a first leg.
    bool bridgesGaps_;
    Weather weather_;
    Table ownInputs_;
    Strings names_;
    Strings places_;
    Strings legNames_;
    std::map<Ends, int> legs_;
    /// The legs that have a 0/1 input.
    Rows flagged_;
    /// Of the legs that are predicted, and of each single leg. Only for live inputs.
    std::map<Ends, Runs> runs_;
};

} // namespace wayfold
