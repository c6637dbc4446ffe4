#include "engine/series/step_calendar.h"

#include "engine/core/holidays/yearly_dates.h"

#include <map>
#include <tuple>

namespace wayfold {
namespace {

/// From the Thursday before Easter to the Tuesday after.
bool isAroundEaster(Time time) {
    const int sinceEaster = time.day() - calendars::easter().in(time.year()).front();
    return sinceEaster >= -3 && sinceEaster <= 2;
}

StepCalendar::Makeup makeupBetween(Time first, Time end, const SpecialDays& holidays) {
    double days = 0;
    double working = 0;
    double special = 0;
    double ofEaster = 0;
    for (Time time = first; time.seconds < end.seconds; time = time.daysLater(1)) {
        const bool isHoliday = holidays.on(time.seconds) != nullptr;
        ++days;
        working += isHoliday || freeDays.holds(time) ? 0 : 1;
        special += isHoliday ? 1 : 0;
        ofEaster += isAroundEaster(time) ? 1 : 0;
    }
    return {std::log(days), working / days, special / days, ofEaster / days};
}

/// The nearest, and how many days the time lies after it. A user's own day says nothing of those beside it.
std::pair<const SpecialDay*, int> holidayNear(Time time, const SpecialDays& holidays) {
    for (int away = 0; away <= StepCalendar::reach; ++away)
        for (const int after : {away, -away})
            if (const SpecialDay* day = holidays.on(time.daysLater(-after).seconds); day && (away == 0 || !day->isOwn))
                return {day, after};
    return {nullptr, StepCalendar::reach + 1};
}

bool standsIn(Time time, const SpecialDay& holiday, const SpecialDays& holidays) {
    return !holiday.isOwn && !freeDays.holds(time) && std::ranges::any_of(std::array{-2, -1, 1}, [&](int days) {
        const SpecialDay* other = holidays.on(time.daysLater(days).seconds);
        return other && other->name == holiday.name && freeDays.holds(time.daysLater(days));
    });
}

} // namespace

StepCalendar::StepCalendar(const History& history, Step end)
    : days_(end), stepsInADay_(history.axis().stepsIn(secondsPerDay)) {
    const TimeAxis axis = history.axis();
    if (axis.length().seconds <= secondsPerDay) {
        describeDays(history);
        return;
    }
    for (Step step{0}; step < end; ++step)
        makeups_.push_back(makeupBetween(axis.timeOf(step), axis.timeOf(step + 1), history.holidays));
}

int StepCalendar::kindInOtherYears(const Day& day, bool isFree, bool standsIn) const {
    for (int kind = 0; kind < kinds(); ++kind) {
        const Day& other = days_[stepsOfKinds_[kind].front()];
        if (other.holiday == day.holiday && other.isHoliday() && other.isFree == isFree && other.standsIn == standsIn)
            return kind;
    }
    return -1;
}

void StepCalendar::describeDays(const History& history) {
    const TimeAxis axis = history.axis();
    std::map<std::pair<std::string, bool>, int> numberOf;
    std::map<std::tuple<int, int, bool, bool>, int> kindOf;
    for (int step = 0; step < std::ssize(days_); ++step) {
        const Time time = axis.timeOf(Step{step});
        Day& day = days_[step];
        if (step > 0 && axis.timeOf(Step{step - 1}).day() == time.day()) {
            day = days_[step - 1];
        } else {
            const auto [holiday, after] = holidayNear(time, history.holidays);
            day = {.daysAfterHoliday = after,
                   .isOwn = holiday && holiday->isOwn,
                   .isFree = freeDays.holds(time),
                   .weekday = time.weekday(),
                   .ofYear = time.dayOfYear()};
            if (holiday) {
                day.holiday = numberOf.try_emplace({holiday->name, day.isOwn}, numberOf.size()).first->second;
                day.standsIn = after == 0 && standsIn(time, *holiday, history.holidays);
                day.kind =
                    kindOf.try_emplace({day.holiday, after, day.isFree, day.standsIn}, kindOf.size()).first->second;
            }
        }
        day.slot = static_cast<int>(time.hour() * secondsPerHour / axis.length().seconds + 1e-6);
        stepsOfKinds_.resize(kindOf.size());
        if (day.kind >= 0)
            stepsOfKinds_[day.kind].push_back(step);
    }
}

} // namespace wayfold
