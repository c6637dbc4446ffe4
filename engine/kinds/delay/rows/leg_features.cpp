#include "engine/kinds/delay/rows/leg_features.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace wayfold {
namespace {

constexpr double longestDelayMinutes = 240;
constexpr std::array<int, 3> trainsBack = {1, 3, 30};
constexpr std::size_t mostFlaggedLegs = 40;
/// Minutes; also stands for "never".
constexpr double longestAge = 24 * 60;

double minutesBetween(double from, double to) {
    return (to - from) / secondsPerMinute;
}

bool tooLong(double delay) {
    return std::abs(delay) >= longestDelayMinutes;
}

/// The inputs about the train itself that the set of flags keeps: two delays and the calendar.
const Rows inputsBesideFlags = {6, 7, 9, 10, 11};

/// Monday to Friday, from 7:00 to 10:00 and from 16:00 to 19:00.
bool isPeak(const CivilTime& time) {
    return time.weekday < 5 && ((time.hour >= 7 && time.hour < 10) || (time.hour >= 16 && time.hour < 19));
}

/// Arranges the names or the values of the basic inputs, whose last two are the weekday and the hour.
template <class Item>
void arrangeCalendar(const DelaySpec& spec, const std::array<Item, 2>& flags, const std::array<Item, 7>& weekdays,
                     std::vector<Item>& items) {
    if (spec.features == DelayFeatures::Flags)
        items = pick(items, inputsBesideFlags);
    if (spec.weekdayCategories) {
        items.erase(items.end() - 2);
        items.insert(items.end(), weekdays.begin(), weekdays.end());
    }
    if (spec.features == DelayFeatures::Flags)
        items.insert(items.end(), flags.begin(), flags.end());
}

} // namespace

std::string describeFault(LegFault fault) {
    switch (fault) {
    case LegFault::FirstLeg:
        return tr("First legs of journeys, left out as asked");
    case LegFault::NoDeparture:
        return tr("Legs without a planned and a measured departure");
    case LegFault::NoArrival:
        return tr("Legs without a planned and a measured arrival");
    case LegFault::NoEarlierTimes:
        return tr("Legs after one that lacks a measured time");
    case LegFault::TimeRunsBackwards:
        return tr("Legs on or before which time runs backwards");
    case LegFault::DelayTooLong:
        return tr("Legs with a delay of 4 hours or more");
    case LegFault::NoInput:
        return tr("Legs that lack the value of an input column");
    case LegFault::BetweenPositions:
        return tr("Legs that were due to end before the next position came, so that nothing was left to forecast");
    default:
        return tr("Legs without a recent weather observation");
    }
}

LegFeatures::LegFeatures(const Timetable& timetable, const DelaySpec& spec, Weather weather)
    : spec_(spec), live_(spec.features == DelayFeatures::Live), bridgesGaps_(timetable.feed != nullptr),
      weather_(std::move(weather)), ownInputs_(timetable.inputs),
      names_({"planned_run", "last_run", "planned_last_run", "planned_dwell", "dwell", "arrival_delay",
              "last_departure_delay", "departure_delay", "passing_points", "day_of_month", "day_of_week", "hour"}),
      places_(timetable.places) {
    indexLegs(timetable);
    arrangeCalendar<std::string>(
        spec, {"weekend", "peak"},
        {"weekday=Mon", "weekday=Tue", "weekday=Wed", "weekday=Thu", "weekday=Fri", "weekday=Sat", "weekday=Sun"},
        names_);
    if (!spec.isOfNextCall())
        names_.insert(names_.end(), {"calls_ahead", "planned_dwell_ahead"});
    if (!spec.isOfNextCall() && live_)
        names_.insert(names_.end(), {"gain_ahead_of_last_1", "gain_ahead_of_last_3"});
    if (live_) {
        collectRuns(timetable);
        names_.emplace_back("time_of_day");
        for (const int trains : trainsBack)
            for (const char* what : {"gain_of_last_", "minutes_since_last_"})
                names_.push_back(what + std::to_string(trains));
        names_.push_back("spread_of_last_" + std::to_string(trainsBack.back()));
        for (const int leg : flagged_)
            names_.push_back("leg=" + legNames_[leg]);
    }
    for (const std::string& name : ownInputs_.names())
        names_.push_back(unusedName(name, names_));
    names_.insert(names_.end(), weather_.names().begin(), weather_.names().end());
}

void LegFeatures::indexLegs(const Timetable& timetable) {
    struct Seen {
        double count = 0;
        double plannedMinutesIn = 0;
    };
    std::map<std::pair<int, int>, Seen> seen;
    for (const Journey& journey : timetable.journeys) {
        for (int call = 0; call < std::ssize(journey.calls); ++call) {
            for (const int later : callsAhead(journey, call)) {
                const Call& to = journey.calls[later];
                Seen& leg = seen[{journey.calls[call].place, to.place}];
                ++leg.count;
                // Legs to one terminus are in order of their start.
                const Call& timed = spec_.isOfNextCall() ? to : journey.calls[call];
                leg.plannedMinutesIn += minutesBetween(
                    journey.start, std::fmin(timed.plannedArrival, timed.plannedDeparture) + timed.toLocal);
            }
        }
    }

    std::map<std::pair<double, std::string>, std::pair<int, int>> inRunningOrder;
    for (const auto& [places, leg] : seen)
        inRunningOrder[{leg.plannedMinutesIn / leg.count,
                        timetable.places[places.first] + " → " + timetable.places[places.second]}] = places;
    Numbers rarity;
    for (const auto& [key, places] : inRunningOrder) {
        legs_[places] = static_cast<int>(legNames_.size());
        legNames_.push_back(key.second);
        rarity.push_back(-seen[places].count);
    }
    // Chosen by the timetable alone. A rare leg's flag would be a huge outlier once it is standardised.
    flagged_ = risingOrder(rarity);
    flagged_.resize(std::min(flagged_.size(), mostFlaggedLegs));
    if (!flagged_.empty())
        std::erase_if(flagged_,
                      [&, busiest = -rarity[flagged_.front()]](int leg) { return -rarity[leg] < busiest / 100; });
    std::sort(flagged_.begin(), flagged_.end());
}

void LegFeatures::collectRuns(const Timetable& timetable) {
    std::map<Ends, std::vector<std::pair<double, double>>> arrivalsAndGains;
    for (const Journey& journey : timetable.journeys) {
        for (int call = 0; call + 1 < std::ssize(journey.calls); ++call) {
            Rows ends = callsAhead(journey, call);
            if (ends.empty() || ends.front() != call + 1)
                ends.push_back(call + 1);
            const Call& from = journey.calls[call];
            for (const int later : ends)
                if (const Call& to = journey.calls[later]; faultOfRun(from, to) == LegFault::None)
                    arrivalsAndGains[{from.place, to.place}].emplace_back(to.actualArrival,
                                                                          to.arrivalDelay() - from.departureDelay());
        }
    }
    for (auto& [ends, own] : arrivalsAndGains) {
        std::sort(own.begin(), own.end());
        Runs& runs = runs_[ends];
        for (double sum = 0; const auto& [arrival, gain] : own)
            runs.push_back({arrival, sum += gain});
    }
}

void LegFeatures::continueFrom(const LegFeatures& earlier) {
    for (const auto& [ends, before] : earlier.runs_) {
        const Ends here = {findName(places_, earlier.places_[ends.first]),
                           findName(places_, earlier.places_[ends.second])};
        if (here.first < 0 || here.second < 0)
            continue;
        Runs& own = runs_[here];
        Runs all(before.begin(), std::partition_point(before.begin(), before.end(), [&](const Run& run) {
                     return own.empty() || run.arrival < own.front().arrival;
                 }));
        const double gainedBefore = all.empty() ? 0 : all.back().gainedSoFar;
        for (const Run& run : own)
            all.push_back({run.arrival, gainedBefore + run.gainedSoFar});
        own = std::move(all);
    }
}

Rows LegFeatures::callsAhead(const Journey& journey, int call) const {
    return spec_.callsAhead(call, static_cast<int>(journey.calls.size()));
}

int LegFeatures::legOf(const Journey& journey, int call, int to) const {
    return legs_.at({journey.calls[call].place, journey.calls[to].place});
}

LegFault LegFeatures::faultOfRun(const Call& from, const Call& to) {
    if (std::isnan(from.departureDelay()))
        return LegFault::NoDeparture;
    if (std::isnan(to.arrivalDelay()))
        return LegFault::NoArrival;
    if (tooLong(from.departureDelay()) || tooLong(to.arrivalDelay()))
        return LegFault::DelayTooLong;
    return to.actualArrival < from.actualDeparture ? LegFault::TimeRunsBackwards : LegFault::None;
}

LegFault LegFeatures::inputsOf(const Journey& journey, int call, int to, double knownUntil, Numbers& values) const {
    if (call == 0 && !spec_.firstLegs)
        return LegFault::FirstLeg;
    Call here = journey.calls[call];
    // At the origin, and where trains only pick up, there is no arrival: the train stands for no time.
    const bool startsAnew =
        call == 0 || (bridgesGaps_ && std::isnan(journey.calls[call - 1].actualDeparture + here.actualArrival));
    if (startsAnew || std::isnan(here.plannedArrival)) {
        here.plannedArrival = here.plannedDeparture;
        here.actualArrival = here.actualDeparture;
    }
    const Call& last = startsAnew ? here : journey.calls[call - 1];
    const Call& next = journey.calls[to];
    if (std::isnan(here.departureDelay()))
        return LegFault::NoDeparture;
    if (std::isnan(next.plannedArrival))
        return LegFault::NoArrival;
    if (const LegFault fault = faultOfRun(last, here); fault != LegFault::None)
        return fault == LegFault::NoDeparture || fault == LegFault::NoArrival ? LegFault::NoEarlierTimes : fault;
    if (here.actualDeparture < here.actualArrival)
        return LegFault::TimeRunsBackwards;

    int passingPoints = 0;
    for (int later = call + 1; later <= to; ++later)
        passingPoints += journey.calls[later].passingPoints;
    const CivilTime planned = civilTime(here.plannedDeparture + here.toLocal);
    values = {minutesBetween(here.plannedDeparture, next.plannedArrival),
              minutesBetween(last.actualDeparture, here.actualArrival),
              minutesBetween(last.plannedDeparture, here.plannedArrival),
              minutesBetween(here.plannedArrival, here.plannedDeparture),
              minutesBetween(here.actualArrival, here.actualDeparture),
              here.arrivalDelay(),
              last.departureDelay(),
              here.departureDelay(),
              static_cast<double>(passingPoints),
              static_cast<double>(planned.day),
              static_cast<double>(planned.weekday),
              static_cast<double>(planned.hour)};
    std::array<double, 7> weekdays{};
    weekdays[planned.weekday] = 1;
    arrangeCalendar<double>(spec_, {weekdays[5] + weekdays[6], isPeak(planned) ? 1.0 : 0.0}, weekdays, values);
    if (!spec_.isOfNextCall())
        appendWayAhead(journey, call, to, knownUntil, values);
    if (live_)
        appendLive(here, next, knownUntil, values);
    for (const Column& input : ownInputs_.columns()) {
        values.push_back(input.numbers()[here.row]);
        if (!std::isfinite(values.back()))
            return LegFault::NoInput;
    }
    return weather_.append(here, knownUntil, values) ? LegFault::None : LegFault::NoWeather;
}

std::span<const LegFeatures::Run> LegFeatures::runsBefore(const Call& from, const Call& to, double time) const {
    const auto found = runs_.find({from.place, to.place});
    if (found == runs_.end())
        return {};
    const Runs& runs = found->second;
    return {runs.begin(),
            std::partition_point(runs.begin(), runs.end(), [&](const Run& run) { return run.arrival < time; })};
}

double LegFeatures::meanGain(std::span<const Run> runs, std::ptrdiff_t trains) {
    const std::ptrdiff_t count = std::min(trains, std::ssize(runs));
    if (count == 0)
        return 0;
    const double before = count == std::ssize(runs) ? 0 : runs[runs.size() - count - 1].gainedSoFar;
    return (runs.back().gainedSoFar - before) / static_cast<double>(count);
}

/// The latest trains over each single leg on the way are fresher news than those that have gone all the way.
void LegFeatures::appendWayAhead(const Journey& journey, int call, int to, double knownUntil, Numbers& values) const {
    double dwell = 0;
    for (const Call& between : std::span(journey.calls).subspan(call + 1, to - call - 1))
        if (const double minutes = minutesBetween(between.plannedArrival, between.plannedDeparture);
            !std::isnan(minutes))
            dwell += minutes;
    values.insert(values.end(), {static_cast<double>(to - call), dwell});
    if (!live_)
        return;
    for (const int trains : {1, 3}) {
        double gain = 0;
        for (int leg = call; leg < to; ++leg)
            gain += meanGain(runsBefore(journey.calls[leg], journey.calls[leg + 1], knownUntil), trains);
        values.push_back(gain);
    }
}

void LegFeatures::appendLive(const Call& from, const Call& to, double knownUntil, Numbers& values) const {
    const CivilTime now = civilTime(from.actualDeparture + from.toLocal);
    values.push_back(now.hour + now.minute / 60.0);

    const std::span<const Run> runs = runsBefore(from, to, knownUntil);
    for (const int trains : trainsBack) {
        values.push_back(meanGain(runs, trains));
        const double age = std::ssize(runs) < trains
                               ? longestAge
                               : minutesBetween(runs[runs.size() - trains].arrival, from.actualDeparture);
        values.push_back(std::min(age, longestAge));
    }

    // How erratic the leg has been: the mean distance of those gains from their mean.
    const std::size_t count = std::min<std::size_t>(trainsBack.back(), runs.size());
    const double usual = meanGain(runs, trainsBack.back());
    double spread = 0;
    for (std::size_t run = runs.size() - count; run < runs.size(); ++run)
        spread += std::abs(meanGain(runs.first(run + 1), 1) - usual) / static_cast<double>(count);
    values.push_back(spread);

    const int leg = legs_.at({from.place, to.place});
    for (const int flagged : flagged_)
        values.push_back(flagged == leg ? 1 : 0);
}

} // namespace wayfold
