#include "engine/core/hash.h"
#include "engine/sources/formats.h"
#include "engine/table/csv_writer.h"
#include "engine/table/table_builder.h"
#include "engine/table/time_parsing.h"

#include <libical/ical.h>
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

std::set<double> startsOfEvent(icalcomponent* event, const Progress& progress) {
    const icaltimetype first = icalcomponent_get_dtstart(event);
    std::set<double> starts = {dateOfEvent(first)};
    for (icalproperty* rule : propertiesOf(event, ICAL_RRULE_PROPERTY)) {
        const std::unique_ptr<icalrecur_iterator, decltype(&icalrecur_iterator_free)> repeats(
            icalrecur_iterator_new(icalproperty_get_rrule(rule), first), icalrecur_iterator_free);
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
        if (const double date = dateOfEvent(icaltime_is_null_time(when.time) != 0 ? when.period.start : when.time);
            !std::isnan(date))
            starts.insert(date);
    }
    for (icalproperty* exception : propertiesOf(event, ICAL_EXDATE_PROPERTY))
        if (const double date = dateOfEvent(icalproperty_get_exdate(exception)); !std::isnan(date))
            starts.erase(date);
    return starts;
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
    std::set<std::pair<std::string, double>> replaced;
    const auto replacedDate = [](icalcomponent* event) { return dateOfEvent(icalcomponent_get_recurrenceid(event)); };
    for (icalcomponent* event : events)
        if (!std::isnan(replacedDate(event)))
            replaced.emplace(textOrEmpty(icalcomponent_get_uid(event)), replacedDate(event));

    TableBuilder table({"date", "name"});
    int rows = 0;
    for (icalcomponent* event : events) {
        if (icalcomponent_get_status(event) == ICAL_STATUS_CANCELLED)
            continue;
        const std::string name = textOrEmpty(icalcomponent_get_summary(event));
        if (std::isnan(dateOfEvent(icalcomponent_get_dtstart(event))))
            throw InputError(tr("The event “%1” has no date that can be read.").arg(name));
        const int days = daysOfEvent(event);
        for (const double start : startsOfEvent(event, progress)) {
            if (std::isnan(replacedDate(event)) &&
                replaced.contains({textOrEmpty(icalcomponent_get_uid(event)), start}))
                continue;
            rows += days;
            if (rows > mostEventDays)
                throw InputError(tr("The events cover more than %1 days.").arg(mostEventDays));
            for (int day = 0; day < days; ++day)
                table.add({isoDate(start + day * secondsPerDay), name});
        }
    }
    if (rows == 0)
        throw InputError(tr("It holds no events."));
    return table.finish();
}

std::vector<TextPart> calendarAsText(const Path& file, const ReadOptions& /*options*/, const Progress& progress) {
    const std::string name = file.filename().string();
    const std::string bytes = readFile(file);
    const std::size_t start = bytes.find("BEGIN:VCALENDAR");
    const std::unique_ptr<icalcomponent, decltype(&icalcomponent_free)> calendar(
        start == std::string::npos ? nullptr : icalparser_parse_string(bytes.c_str() + start), icalcomponent_free);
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
