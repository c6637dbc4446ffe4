#include "engine/kinds/delay/rows/leg_features.h"

#include <algorithm>
#include <array>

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
    default:
        return tr("Legs without a recent weather observation");
    }
}

LegFeatures::LegFeatures(const Timetable& timetable, const DelaySpec& spec, Weather weather)
    : live_(spec.features == DelayFeatures::Live), firstLegs_(spec.firstLegs), weather_(std::move(weather)),
      names_({"planned_run", "last_run", "planned_last_run", "planned_dwell", "dwell", "arrival_delay",
              "last_departure_delay", "departure_delay", "passing_points", "day_of_month", "day_of_week", "hour"}) {
    indexLegs(timetable);
    if (live_) {
        names_.emplace_back("time_of_day");
        for (const int trains : trainsBack)
            for (const char* what : {"gain_of_last_", "minutes_since_last_"})
                names_.push_back(what + std::to_string(trains));
        names_.push_back("spread_of_last_" + std::to_string(trainsBack.back()));
        for (const int leg : flagged_)
            names_.push_back("leg=" + legNames_[leg]);
    }
    names_.insert(names_.end(), weather_.names().begin(), weather_.names().end());
}

void LegFeatures::indexLegs(const Timetable& timetable) {
    struct Seen {
        double count = 0;
        double plannedMinutesIn = 0;
        std::vector<std::pair<double, double>> arrivalsAndGains;
    };
    std::map<std::pair<int, int>, Seen> seen;
    for (const Journey& journey : timetable.journeys) {
        for (std::size_t i = 0; i + 1 < journey.calls.size(); ++i) {
            const Call& from = journey.calls[i];
            const Call& to = journey.calls[i + 1];
            Seen& leg = seen[{from.place, to.place}];
            ++leg.count;
            leg.plannedMinutesIn +=
                minutesBetween(journey.start, std::fmin(to.plannedArrival, to.plannedDeparture) + to.toLocal);
            if (faultOfRun(from, to) == LegFault::None)
                leg.arrivalsAndGains.emplace_back(to.actualArrival, to.arrivalDelay() - from.departureDelay());
        }
    }
    std::map<std::pair<double, std::string>, std::pair<int, int>> inRunningOrder;
    for (const auto& [places, leg] : seen)
        inRunningOrder[{leg.plannedMinutesIn / leg.count,
                        timetable.places[places.first] + " → " + timetable.places[places.second]}] = places;
    Numbers rarity;
    for (const auto& [key, places] : inRunningOrder) {
        Seen& leg = seen[places];
        legs_[places] = static_cast<int>(legNames_.size());
        legNames_.push_back(key.second);
        rarity.push_back(-leg.count);
        std::sort(leg.arrivalsAndGains.begin(), leg.arrivalsAndGains.end());
        std::vector<Run>& runs = runs_.emplace_back();
        for (double sum = 0; const auto& [arrival, gain] : leg.arrivalsAndGains)
            runs.push_back({arrival, sum += gain});
    }
    // Chosen by the timetable alone. A rare leg's flag would be a huge outlier once it is standardised.
    flagged_ = risingOrder(rarity);
    flagged_.resize(std::min(flagged_.size(), mostFlaggedLegs));
    if (!flagged_.empty())
        std::erase_if(flagged_,
                      [&, busiest = -rarity[flagged_.front()]](int leg) { return -rarity[leg] < busiest / 100; });
    std::sort(flagged_.begin(), flagged_.end());
}

int LegFeatures::legOf(const Journey& journey, int call) const {
    return legs_.at({journey.calls[call].place, journey.calls[call + 1].place});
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

LegFault LegFeatures::inputsOf(const Journey& journey, int call, double knownUntil, Numbers& values) const {
    if (call == 0 && !firstLegs_)
        return LegFault::FirstLeg;
    Call here = journey.calls[call];
    // At the origin, and where trains only pick up, there is no arrival: the train stands for no time.
    if (call == 0 || std::isnan(here.plannedArrival)) {
        here.plannedArrival = here.plannedDeparture;
        here.actualArrival = here.actualDeparture;
    }
    const Call& last = call == 0 ? here : journey.calls[call - 1];
    const Call& next = journey.calls[call + 1];
    if (std::isnan(here.departureDelay()))
        return LegFault::NoDeparture;
    if (std::isnan(next.plannedArrival))
        return LegFault::NoArrival;
    if (const LegFault fault = faultOfRun(last, here); fault != LegFault::None)
        return fault == LegFault::NoDeparture || fault == LegFault::NoArrival ? LegFault::NoEarlierTimes : fault;
    if (here.actualDeparture < here.actualArrival)
        return LegFault::TimeRunsBackwards;

    const CivilTime planned = civilTime(here.plannedDeparture + here.toLocal);
    values = {minutesBetween(here.plannedDeparture, next.plannedArrival),
              minutesBetween(last.actualDeparture, here.actualArrival),
              minutesBetween(last.plannedDeparture, here.plannedArrival),
              minutesBetween(here.plannedArrival, here.plannedDeparture),
              minutesBetween(here.actualArrival, here.actualDeparture),
              here.arrivalDelay(),
              last.departureDelay(),
              here.departureDelay(),
              static_cast<double>(next.passingPoints),
              static_cast<double>(planned.day),
              static_cast<double>(planned.weekday),
              static_cast<double>(planned.hour)};
    if (live_)
        appendLive(legOf(journey, call), here, knownUntil, values);
    return weather_.append(here, knownUntil, values) ? LegFault::None : LegFault::NoWeather;
}

void LegFeatures::appendLive(int leg, const Call& from, double knownUntil, Numbers& values) const {
    const CivilTime now = civilTime(from.actualDeparture + from.toLocal);
    values.push_back(now.hour + now.minute / 60.0);
    // Strictly earlier: an arrival in the same minute may have come after the departure.
    const std::vector<Run>& runs = runs_[leg];
    const auto finished =
        std::partition_point(runs.begin(), runs.end(), [&](const Run& run) { return run.arrival < knownUntil; }) -
        runs.begin();
    const auto gainedBy = [&](std::ptrdiff_t count) { return count == 0 ? 0 : runs[count - 1].gainedSoFar; };
    for (const int trains : trainsBack) {
        const std::ptrdiff_t count = std::min<std::ptrdiff_t>(trains, finished);
        values.push_back(count == 0 ? 0
                                    : (gainedBy(finished) - gainedBy(finished - count)) / static_cast<double>(count));
        const double age =
            count < trains ? longestAge : minutesBetween(runs[finished - count].arrival, from.actualDeparture);
        values.push_back(std::min(age, longestAge));
    }
    // How erratic the leg has been: the mean distance of those gains from their mean.
    const std::ptrdiff_t count = std::min<std::ptrdiff_t>(trainsBack.back(), finished);
    const double usual = values[values.size() - 2];
    double spread = 0;
    for (std::ptrdiff_t run = finished - count; run < finished; ++run)
        spread += std::abs(gainedBy(run + 1) - gainedBy(run) - usual) / static_cast<double>(count);
    values.push_back(spread);
    for (const int flagged : flagged_)
        values.push_back(flagged == leg ? 1 : 0);
}

} // namespace wayfold
