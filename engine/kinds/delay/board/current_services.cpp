#include "engine/kinds/delay/board/current_services.h"

#include "engine/kinds/delay/rows/feed_timetable.h"
#include "engine/transit/feed.h"

#include <algorithm>

namespace wayfold {
namespace {

/// A service that has not left this long after its time is taken for cancelled.
constexpr double patience = 15 * secondsPerMinute;
/// One that a feed has not mentioned for this long has ended.
constexpr double longestSilence = 5 * secondsPerMinute;

double plannedLeaving(const Call& call) {
    return std::isnan(call.plannedDeparture) ? call.plannedArrival : call.plannedDeparture;
}

/// The measured time that best divides the calls into those that are measured and those that are still to come. So a
/// few stray times, such as those left over from a forecast, do not move it.
double endOfRecords(const Timetable& timetable) {
    constexpr double weightOfGap = 0.25;
    if (timetable.feed)
        return timetable.feed->lastTime;
    std::vector<std::pair<double, bool>> calls;
    for (const Journey& journey : timetable.journeys)
        for (const Call& call : journey.calls)
            calls.emplace_back(call.isMeasured() ? std::fmax(call.actualArrival, call.actualDeparture)
                                                 : plannedLeaving(call),
                               call.isMeasured());
    std::erase_if(calls, [](const auto& call) { return std::isnan(call.first); });
    std::ranges::sort(calls);
    double end = missing;
    double balance = 0;
    double best = -infinity;
    for (const auto& [time, isMeasured] : calls) {
        balance += isMeasured ? 1 : -weightOfGap;
        if (isMeasured && balance >= best) {
            best = balance;
            end = time;
        }
    }
    return end;
}

/// That of the call that is planned nearest to a time, which is on the local clock or else on the timetable's.
double offsetNear(const Timetable& timetable, double time, bool isLocal) {
    double offset = 0;
    double least = infinity;
    for (const Journey& journey : timetable.journeys) {
        for (const Call& call : journey.calls) {
            if (const double miss = std::abs(plannedLeaving(call) + (isLocal ? call.toLocal : 0) - time);
                miss < least) {
                least = miss;
                offset = call.toLocal;
            }
        }
    }
    return offset;
}

void forgetAfter(double moment, Journey& journey) {
    for (Call& call : journey.calls) {
        if (call.actualArrival > moment)
            call.actualArrival = missing;
        if (call.actualDeparture > moment || call.departureKnown > moment)
            call.actualDeparture = missing;
    }
}

/// Where the measured times leave it.
CurrentService measuredState(const Journey& journey, double moment) {
    const auto last = std::find_if(journey.calls.rbegin(), journey.calls.rend(), std::mem_fn(&Call::isMeasured));
    if (last == journey.calls.rend())
        return {.departure = std::max(plannedLeaving(journey.calls.front()), moment)};
    const auto call = static_cast<int>(journey.calls.rend() - last) - 1;
    if (!std::isnan(last->actualDeparture))
        return {.call = call, .departure = last->actualDeparture, .hasStarted = true};
    return {.call = call, .departure = std::max(plannedLeaving(*last), last->actualArrival), .hasStarted = true};
}

/// Most feeds drop a stop once it is passed, so their last estimates say where the vehicle is. The delay that they give
/// for the next stop stands in for that of a departure that they never mentioned.
void followEstimates(const FeedRun& run, const Journey& journey, double moment, bool isLatest, CurrentService& state) {
    for (int call = state.call; call < std::ssize(journey.calls); ++call) {
        const FeedCall& own = run.calls[journey.calls[call].inRun];
        const double leaves = std::fmax(own.estimatedArrival, own.estimatedDeparture);
        if (std::isnan(leaves))
            continue;
        if (leaves <= moment) {
            state = {.call = call, .departure = leaves, .hasStarted = true};
            continue;
        }
        if (isLatest && call == state.call) {
            state.departure = leaves;
        } else if (isLatest && (!state.hasStarted || state.call < call - 1)) {
            const double delay = leaves - own.plannedDeparture;
            state = {.call = call - 1, .departure = journey.calls[call - 1].plannedDeparture + delay};
            state.hasStarted = state.call > 0 || state.departure <= moment;
        }
        return;
    }
}

bool isCurrent(const CurrentService& state, const Journey& journey, double moment) {
    if (state.call + 1 >= std::ssize(journey.calls))
        return false;
    const double planned = plannedLeaving(journey.calls[state.call]);
    if (!state.hasStarted)
        return (planned >= moment - patience || state.departure > moment) && planned <= moment + secondsPerHour;
    const double delay = state.departure - planned;
    const double dueNext = plannedLeaving(journey.calls[state.call + 1]) + delay;
    const double dueLast = plannedLeaving(journey.calls.back()) + delay;
    return dueLast >= moment - patience && dueNext >= moment - secondsPerHour;
}

} // namespace

PresentRunning::PresentRunning(Timetable whole, double localMoment) : timetable(std::move(whole)) {
    const bool isGiven = !std::isnan(localMoment);
    moment = isGiven ? localMoment : endOfRecords(timetable);
    if (std::isnan(moment))
        throw InputError(tr("The new data hold no measured time, so say which moment the board is for."));
    toLocal = offsetNear(timetable, moment, isGiven);
    moment -= isGiven ? toLocal : 0;
    const std::shared_ptr<const Feed> feed = timetable.feed;
    if (feed)
        addPlannedRuns(feed->runsLeaving(moment, moment + secondsPerHour), timetable);
    std::erase_if(timetable.journeys, [&](const Journey& journey) {
        return journey.calls.empty() || plannedLeaving(journey.calls.front()) > moment + secondsPerHour ||
               plannedLeaving(journey.calls.back()) < moment - secondsPerDay;
    });
    std::ranges::stable_sort(timetable.journeys, {}, &Journey::start);
    for (int number = 0; number < std::ssize(timetable.journeys); ++number) {
        Journey& journey = timetable.journeys[number];
        forgetAfter(moment, journey);
        CurrentService state = measuredState(journey, moment);
        if (journey.run >= 0) {
            const FeedRun& run = feed->runs[journey.run];
            followEstimates(run, journey, moment, moment >= feed->lastTime, state);
            if (state.hasStarted && run.lastRecorded < moment - longestSilence)
                continue;
        }
        state.journey = number;
        if (isCurrent(state, journey, moment))
            services.push_back(state);
    }
}

} // namespace wayfold
