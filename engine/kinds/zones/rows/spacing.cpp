#include "engine/kinds/zones/rows/spacing.h"

#include "engine/table/time_parsing.h"

#include <algorithm>

namespace wayfold {
namespace {

Time firstMonthOfSteps(const RecordTimes& times, int months) {
    const Time first{times.all().front()};
    if (times.spacing().months == months && civilTime(first.seconds).day == 1)
        return first;
    const int monthsBefore = (first.month() - 1) / months * months;
    return {dateOf(first.year(), 1 + monthsBefore, 1)};
}

Time firstTimeOfSteps(const RecordTimes& times, double step) {
    const Time first{times.all().front()};
    const auto isWholeStepsOn = [&](double time) {
        return std::fmod((Time{time}.day() - first.day()) * secondsPerDay, step) == 0;
    };
    if (step > secondsPerDay && std::ranges::all_of(times.all(), isWholeStepsOn))
        return Time().daysLater(first.day());
    constexpr double monday = 4 * secondsPerDay;
    return {monday + std::floor((first.seconds - monday) / step) * step};
}

std::string describeUnevenTimes(const RecordTimes& times) {
    const TimeSpan odd = times.unevenPair().value_or(TimeSpan());
    return tr("The counts are not evenly spaced. They are usually %1 apart, but %2 is followed by %3. If days without "
              "a "
              "row had no trips, count an absent row as zero.")
        .arg(times.spacing().label(), formatDate(odd.first), formatDate(odd.last));
}

std::string describeUnevenSteps(StepLength spacing, StepLength step) {
    return tr("Counts that are %1 apart do not fill steps of %2 evenly. Use the step %3.")
        .arg(spacing.label(), step.label(), stepSpelling(spacing));
}

/// Where the interval changes, the finest counts.
bool isStepTooShort(const RecordTimes& times, StepLength step) {
    if (step.months > 0 && times.spacing().months > 0)
        return times.spacing().months > step.months;
    return std::ranges::min(transformed(times.stretches(), &RecordTimes::Stretch::interval)) > step.seconds;
}

} // namespace

TimeAxis axisOfRecords(const RecordTimes& times, StepLength step) {
    return TimeAxis::of(step.months > 0 ? firstMonthOfSteps(times, step.months) : firstTimeOfSteps(times, step.seconds),
                        step);
}

std::string stepSpelling(StepLength step) {
    if (step.months > 0)
        return step.months % 12 == 0 ? exactNumber(step.months / 12.0) + "y" : exactNumber(step.months) + "mo";
    for (const auto& [unit, name] :
         {std::pair{7 * secondsPerDay, "w"}, {secondsPerDay, "d"}, {secondsPerHour, "h"}, {secondsPerMinute, "min"}})
        if (std::fmod(step.seconds, unit) == 0)
            return exactNumber(step.seconds / unit) + name;
    return exactNumber(std::ceil(step.seconds)) + "s";
}

void checkSpacing(const RecordTimes& times, const DemandSpec& spec, Health& health) {
    if (times.all().size() < 2)
        return;
    const StepLength step = spec.stepLength();
    const StepLength spacing = times.spacing();
    const bool areFarApart = spacing.seconds > secondsPerDay;
    const bool areUneven = areFarApart && times.unevenPair();
    if (areUneven && spec.absentIsZero())
        return; // The rows are events, which come when they come.
    if (areUneven && (step.months > 0 || isStepTooShort(times, step)))
        throw InputError(describeUnevenTimes(times), "demand.absent", {"zero"});
    if ((step.months > 0 || !spec.absentIsZero()) && isStepTooShort(times, step))
        throw InputError(tr("The counts are %1 apart, so the step cannot be shorter.").arg(spacing.label()),
                         "demand.step", {stepSpelling(spacing)});
    if (step.months > 0 && (spacing.months > 0 ? step.months % spacing.months != 0 : areFarApart))
        throw InputError(describeUnevenSteps(spacing, step), "demand.step", {stepSpelling(spacing)});

    if (areUneven)
        health.push_back(
            {.severity = Severity::Warning, .message = describeUnevenTimes(times), .field = "demand.time"});
    else if (step.months == 0 && spacing.months > 0)
        health.push_back({.severity = Severity::Warning,
                          .message = describeUnevenSteps(spacing, step),
                          .remedies = remediesAmong({stepSpelling(spacing)}, "demand.step"),
                          .field = "demand.step"});
}

} // namespace wayfold
