#include "engine/core/hash.h"
#include "engine/sources/formats.h"
#include "engine/sources/stored_values.h"
#include "engine/table/csv_writer.h"
#include "engine/table/table_builder.h"
#include "engine/table/time_parsing.h"

#include <libical/ical.h>
#include <map>
#include <set>

namespace wayfold {
namespace {

constexpr int lastYearOfRepeats = 2060;
constexpr int mostEventDays = 200'000;

/// The date as the event states it, in seconds since 1970.
double dateOfEvent(const icaltimetype& time) {
    return dateOf(time.year, time.month, time.day);
}

std::string textOrEmpty(const char* text) {
    return text ? text : "";
}

/// An event that ends at midnight does not touch the next day.
int daysOfEvent(icalcomponent* event) {
    const icaltimetype start = icalcomponent_get_dtstart(event);
    const icaltimetype end = icalcomponent_get_dtend(event);
    const double span = (dateOfEvent(end) - dateOfEvent(start)) / secondsPerDay;
    if (!(span > 0))
        return 1;
    const bool endsAtMidnight = end.is_date != 0 || end.hour + end.minute + end.second == 0;
    return static_cast<int>(span) + (endsAtMidnight ? 0 : 1);
}

std::vector<icalproperty*> propertiesOf(icalcomponent* event, icalproperty_kind kind) {
    std::vector<icalproperty*> all;
    for (icalproperty* one = icalcomponent_get_first_property(event, kind); one;
         one = icalcomponent_get_next_property(event, kind))
        all.push_back(one);
    return all;
}

double secondsOfEvent(const icaltimetype& time) {
    return dateOfEvent(time) + time.hour * secondsPerHour + time.minute * secondsPerMinute + time.second;
}

bool isInstantInUtc(const icaltimetype& time) {
    return time.is_date == 0 && icaltime_is_utc(time) != 0;
}

/// The day of a whole-day event that an instant in UTC stands for. Programs write the local midnight that starts the
/// day, or the last minute before the next one.
double wholeDayAt(const icaltimetype& time) {
    constexpr int firstEasternHour = 13;
    const double date = dateOfEvent(time);
    if (time.minute % 15 == 14)
        return time.hour + 1 < firstEasternHour ? date - secondsPerDay : date;
    const bool isMidnightInEast = time.minute % 15 == 0 && time.second == 0 && time.hour >= firstEasternHour;
    return isMidnightInEast ? date + secondsPerDay : date;
}

/// The date of `time` on the clock of an event that starts at `first`.
double dateOnClockOf(const icaltimetype& time, const icaltimetype& first) {
    if (first.is_date != 0 && isInstantInUtc(time))
        return wholeDayAt(time);
    if (time.is_date != 0 || !time.zone || !first.zone || std::isnan(dateOfEvent(time)))
        return dateOfEvent(time);
    return dateOfEvent(icaltime_convert_to_zone(time, const_cast<icaltimezone*>(first.zone)));
}

icalrecurrencetype ruleFrom(icalproperty* property, const icaltimetype& first) {
    icalrecurrencetype rule = icalproperty_get_rrule(property);
    if (first.is_date != 0 && isInstantInUtc(rule.until) && !std::isnan(dateOfEvent(rule.until))) {
        const CivilTime last = civilTime(wholeDayAt(rule.until));
        rule.until = icaltime_null_date();
        rule.until.year = last.year;
        rule.until.month = last.month;
        rule.until.day = last.day;
    }
    return rule;
}

std::set<double> startsOfEvent(icalcomponent* event, const Progress& progress) {
    const icaltimetype first = icalcomponent_get_dtstart(event);
    std::set<double> starts = {dateOfEvent(first)};
    for (icalproperty* rule : propertiesOf(event, ICAL_RRULE_PROPERTY)) {
        const std::unique_ptr<icalrecur_iterator, decltype(&icalrecur_iterator_free)> repeats(
            icalrecur_iterator_new(ruleFrom(rule, first), first), icalrecur_iterator_free);
        for (int count = 0; repeats; ++count) {
            progress.check();
            const icaltimetype next = icalrecur_iterator_next(repeats.get());
            if (icaltime_is_null_time(next) != 0 || next.year > lastYearOfRepeats)
                break;
            if (count > mostEventDays)
                throw InputError(tr("An event repeats more than %1 times.").arg(mostEventDays));
            starts.insert(dateOfEvent(next));
        }
    }
    for (icalproperty* extra : propertiesOf(event, ICAL_RDATE_PROPERTY)) {
        const icaldatetimeperiodtype when = icalproperty_get_rdate(extra);
        const double date = dateOnClockOf(icaltime_is_null_time(when.time) != 0 ? when.period.start : when.time, first);
        if (!std::isnan(date))
            starts.insert(date);
    }
    for (icalproperty* exception : propertiesOf(event, ICAL_EXDATE_PROPERTY)) {
        const double date = dateOnClockOf(icalproperty_get_datetime_with_component(exception, event), first);
        if (!std::isnan(date))
            starts.erase(date);
    }
    return starts;
}

/// The clock that the calendar names as its own; UTC where it names none that is known.
TimeZone clockOfCalendar(icalcomponent* calendar) {
    for (icalproperty* extra : propertiesOf(calendar, ICAL_X_PROPERTY)) {
        if (folded(textOrEmpty(icalproperty_get_x_name(extra))) != "x-wr-timezone")
            continue;
        try {
            return TimeZone(textOrEmpty(icalproperty_get_x(extra)));
        } catch (const InputError&) {
            break;
        }
    }
    return {};
}

/// The days of the repeat on the date `start`. For an event in UTC, only the study's clock can tell them, so it gives
/// instants: its first, its last, and enough between them to touch every day.
Strings daysOfRepeat(icalcomponent* event, double start, const TimeZone& clock) {
    const icaltimetype first = icalcomponent_get_dtstart(event);
    Strings days;
    if (!isInstantInUtc(first)) {
        const int count = daysOfEvent(event);
        days.reserve(count);
        for (int day = 0; day < count; ++day)
            days.push_back(isoDate(start + day * secondsPerDay));
        return days;
    }
    const icaltimetype end = icaltime_convert_to_zone(icalcomponent_get_dtend(event), icaltimezone_get_utc_timezone());
    const double length = secondsOfEvent(end) - secondsOfEvent(first);
    const auto from = static_cast<std::int64_t>(start + secondsOfEvent(first) - dateOfEvent(first));
    const std::int64_t last = length > 1 ? from + static_cast<std::int64_t>(length) - 1 : from;
    constexpr std::int64_t halfDay = 43'200;
    TimeSpeller speller;
    for (std::int64_t step = from; step < last + halfDay; step += halfDay) {
        const std::int64_t instant = std::min(step, last);
        days.emplace_back(speller.onClock(instant, 0, clock.offsetAt(static_cast<double>(instant))));
    }
    return days;
}

/// A file may hold several calendars.
void collectEvents(icalcomponent* parent, int depth, std::vector<icalcomponent*>& events) {
    for (icalcomponent* child = icalcomponent_get_first_component(parent, ICAL_ANY_COMPONENT); child;
         child = icalcomponent_get_next_component(parent, ICAL_ANY_COMPONENT)) {
        if (icalcomponent_isa(child) == ICAL_VEVENT_COMPONENT)
            events.push_back(child);
        else if (depth > 0)
            collectEvents(child, depth - 1, events);
    }
}

/// One row for each day of each event.
Table daysOfEvents(const std::vector<icalcomponent*>& events, const Progress& progress) {
    // A repeat that was moved or cancelled is an event of its own, which names the date that it replaces.
    std::map<std::string, std::vector<icaltimetype>> replaced;
    const auto isReplacement = [](icalcomponent* event) {
        return !std::isnan(dateOfEvent(icalcomponent_get_recurrenceid(event)));
    };
    std::map<icalcomponent*, TimeZone> clocks;
    for (icalcomponent* event : events) {
        if (isReplacement(event))
            replaced[textOrEmpty(icalcomponent_get_uid(event))].push_back(icalcomponent_get_recurrenceid(event));
        if (icalcomponent* calendar = icalcomponent_get_parent(event); !clocks.contains(calendar))
            clocks[calendar] = clockOfCalendar(calendar);
    }

    TableBuilder table({"date", "name"});
    int rows = 0;
    for (icalcomponent* event : events) {
        if (icalcomponent_get_status(event) == ICAL_STATUS_CANCELLED)
            continue;
        const std::string name = textOrEmpty(icalcomponent_get_summary(event));
        if (std::isnan(dateOfEvent(icalcomponent_get_dtstart(event))))
            throw InputError(tr("The event “%1” has no date that can be read.").arg(name));
        std::set<double> starts = startsOfEvent(event, progress);
        if (!isReplacement(event))
            for (const icaltimetype& repeat : replaced[textOrEmpty(icalcomponent_get_uid(event))])
                starts.erase(dateOnClockOf(repeat, icalcomponent_get_dtstart(event)));
        for (const double start : starts) {
            rows += daysOfEvent(event);
            if (rows > mostEventDays)
                throw InputError(tr("The events cover more than %1 days.").arg(mostEventDays));
            for (const std::string& day : daysOfRepeat(event, start, clocks[icalcomponent_get_parent(event)]))
                table.add({day, name});
        }
    }
    if (rows == 0)
        throw InputError(tr("It holds no events."));
    return table.finish();
}

std::vector<TextPart> calendarAsText(const Path& file, const ReadOptions& /*options*/, const Progress& progress) {
    const std::string name = fileNameOf(file);
    const std::string bytes = readFile(file);
    const std::size_t start = bytes.find("BEGIN:VCALENDAR");
    const bool isWhole =
        start != std::string::npos && bytes.find("END:VCALENDAR", bytes.rfind("\nBEGIN:") + 1) != std::string::npos;
    const std::unique_ptr<icalcomponent, decltype(&icalcomponent_free)> calendar(
        isWhole ? icalparser_parse_string(bytes.c_str() + start) : nullptr, icalcomponent_free);
    if (!calendar)
        throw InputError(tr("%1 is not a whole iCalendar file in UTF-8.").arg(name));

    std::vector<icalcomponent*> events;
    collectEvents(calendar.get(), 1, events);
    try {
        return {{name, toCsv(daysOfEvents(events, progress)), "iCalendar", contentHash(bytes)}};
    } catch (const InputError& error) {
        throw InputError(name + ": " + error.what());
    }
}

} // namespace

FileFormat calendarFormat() {
    return {.id = "calendar", .endings = {".ics"}, .toText = calendarAsText};
}

} // namespace wayfold
