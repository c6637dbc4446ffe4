#include "engine/surroundings/calendar.h"

#include "engine/core/dates.h"
#include "engine/core/holidays/regions.h"
#include "engine/study/column_hints.h"

#include <algorithm>

namespace wayfold {
namespace {

/// Most of its cells are dates, in one order of day and month or the other. Bare numbers must look like 20241231.
bool holdsDates(const Column& column) {
    const Strings values = column.categories().levels;
    const auto isDate = [&](const std::string& text) {
        if (column.isNumber() && text.size() != 8)
            return false;
        const auto day = [&](DateOrder order) {
            return parseMoment(text, Expecting::Date, order).value_or(Moment()).date;
        };
        return !std::isnan(day(DateOrder::DayFirst)) || !std::isnan(day(DateOrder::MonthFirst));
    };
    return 2 * std::count_if(values.begin(), values.end(), isDate) > std::ssize(values);
}

/// A spreadsheet saves dates without their format as days since 1899. These are those from 1990 to 2069.
bool holdsSerialDates(const Column& column) {
    const Numbers days = withoutMissing(column.numbers());
    return !days.empty() && std::ranges::all_of(days, [](double day) { return day >= 32'874 && day < 62'094; });
}

bool isNamedLikeDate(const std::string& name) {
    return hasAnyWord(name, {"date", "dates", "startdate", "day", "from", "start", "first", "when", "begin", "holiday",
                             "datum", "tag", "von", "beginn", "dag", "van"});
}

/// Such numbers could be a crowd's size. So the first date needs a telling name, and the last must follow it closely.
void findSerialDates(CalendarSpec& spec, const Table& table) {
    for (const Column& column : table.columns()) {
        if (findName({spec.until, spec.name}, column.name()) >= 0 || !holdsSerialDates(column))
            continue;
        if (spec.date.empty()) {
            if (isNamedLikeDate(column.name()))
                spec.date = column.name();
            continue;
        }
        const Numbers& firsts = table.column(spec.date).numbers();
        const auto isFarOff = [&](int row) {
            const double length = column.numbers()[row] - firsts[row];
            return length < 0 || length >= 366;
        };
        if (spec.until.empty() && rowsWhere(column.size(), isFarOff).empty())
            spec.until = column.name();
    }
}

CalendarSpec withColumnsFound(CalendarSpec spec, const Table& table) {
    const bool findsDates = spec.date.empty();
    for (const Column& column : table.columns()) {
        if (findName({spec.date, spec.until, spec.name}, column.name()) >= 0)
            continue;
        if (!holdsDates(column)) {
            if (spec.name.empty() && !column.isNumber())
                spec.name = column.name();
        } else if (spec.date.empty()) {
            spec.date = column.name();
        } else if (findsDates && spec.until.empty()) {
            spec.until = column.name();
        }
    }
    if (spec.date.empty())
        findSerialDates(spec, table);
    if (spec.date.empty())
        throw InputError(tr("The calendar has no column of dates. Its columns are %1.").arg(quotedList(table.names())));
    return spec;
}

std::vector<SpecialDay> ownDaysIn(const Table& table, const CalendarSpec& spec, const TimeReading& reading,
                                  Health& health) {
    constexpr double mostDays = 366;
    const TimeColumn firsts(table, spec.date, Expecting::Date, reading, health);
    const TimeColumn lasts(table, spec.until, Expecting::Date, reading, health);
    noteDropped(health, table, rowsWhere(table.rowCount(), [&](int row) { return std::isnan(firsts[row].date); }),
                tr("Calendar rows without a date"));
    std::vector<SpecialDay> days;
    for (int row = 0; row < table.rowCount(); ++row) {
        const double first = firsts[row].date / secondsPerDay;
        if (std::isnan(first))
            continue;
        const double last = std::isnan(lasts[row].date) ? first : lasts[row].date / secondsPerDay;
        if (last < first || last >= first + mostDays)
            throw InputError(
                tr("%1: “%2” must lie within the year after “%3”.").arg(table.where(row), spec.until, spec.date),
                "calendar.until");
        const std::string name = spec.name.empty() ? "" : folded(table.column(spec.name).text(row));
        for (auto day = static_cast<int>(first); day <= last; ++day)
            days.push_back({day, name, true});
    }
    return days;
}

/// 0 on such a day, and 4 where none is within three days.
double daysToNearest(const SpecialDays& days, double time) {
    constexpr int far = 4;
    for (int away = 0; away < far; ++away)
        if (days.on(time + away * secondsPerDay) || days.on(time - away * secondsPerDay))
            return away;
    return far;
}

Rows rowsOnSpecialDays(const SpecialDays& days, const RegressionData& prepared) {
    return rowsWhere(std::ssize(prepared.times), [&](int row) { return days.on(prepared.times[row]) != nullptr; });
}

} // namespace

void CalendarSpec::describe(Binder& binder) {
    using enum ParameterType;
    binder.add("country", country, tr("Public holidays of"), tr("Models learn how they differ from ordinary days."))
        .as(ParameterType::Choice)
        .whenEmpty(tr("None"))
        .choices = holidayCountries();
    binder
        .add("region", region, tr("Region"),
             tr("A state, province or canton with holidays of its own. Without one, those of most of the country."))
        .as(ParameterType::Choice)
        .whenEmpty(tr("None"))
        .onlyWhen("country", countriesWithHolidayRegions())
        .choices = holidayRegions();
    binder
        .add("file", file, tr("Your own days"),
             tr("A table of dates or an .ics file, such as school holidays or matches. Include future ones."))
        .as(File)
        .whenEmpty(tr("None"));
    binder.add("date", date, tr("Date"), tr("The day, or the first of several."))
        .as(FileColumn)
        .whenEmpty(tr("The first column of dates"))
        .advanced();
    binder.add("until", until, tr("Last date"), tr("For events that last several days."))
        .as(FileColumn)
        .whenEmpty(tr("The second column of dates"))
        .advanced();
    binder.add("name", name, tr("Name"), tr("Days with the same name are taken to be alike."))
        .as(FileColumn)
        .whenEmpty(tr("The first other text column"))
        .advanced();
}

Section calendarSection() {
    return {"calendar", tr("Holidays and events"), {}, parametersOf<CalendarSpec>(), Section::Step::Question};
}

SpecialDays specialDaysOf(const Study& study, const StudyData& data, Health& health) {
    const auto spec = study.section<CalendarSpec>("calendar");
    std::vector<SpecialDay> days =
        blaming("calendar.region", [&] { return publicHolidays(spec.country, spec.region); });
    if (const Table* table = data.sideTable("calendar")) {
        const TimeReading reading = study.section<DataOptions>("data").timeReading();
        const std::vector<SpecialDay> own = blaming(
            "calendar.date", [&] { return ownDaysIn(*table, withColumnsFound(spec, *table), reading, health); });
        days.insert(days.end(), own.begin(), own.end());
    }
    return SpecialDays(std::move(days));
}

void addHolidayInputs(const SpecialDays& days, RegressionData& prepared) {
    if (days.all().empty())
        return;
    const Strings names = {"holiday=today",     "holiday=own day",    "holiday=tomorrow",     "holiday=yesterday",
                           "holiday=days away", "holiday=a week ago", "holiday=when forecast"};
    Matrix values(prepared.data.rows(), std::ssize(names));
    for (Index row = 0; row < values.rows(); ++row) {
        const double time = prepared.times[row];
        const double issued = prepared.issued.empty() ? time : prepared.issued[row];
        if (row > 0 && time == prepared.times[row - 1] &&
            (prepared.issued.empty() || issued == prepared.issued[row - 1])) {
            values.row(row) = values.row(row - 1);
            continue;
        }
        const auto isSpecial = [&](double moment) { return days.on(moment) ? 1.0 : 0.0; };
        const double isOwn = days.on(time) && days.on(time)->isOwn ? 1 : 0;
        values.row(row) << isSpecial(time) - isOwn, isOwn, isSpecial(time + secondsPerDay),
            isSpecial(time - secondsPerDay), daysToNearest(days, time), isSpecial(time - 7 * secondsPerDay),
            isSpecial(issued);
    }
    prepared.data.addInputs(names, values);
}

void addHolidaySegment(const SpecialDays& days, const RegressionData& prepared, std::vector<Segment>& segments) {
    if (Rows rows = rowsOnSpecialDays(days, prepared); !rows.empty())
        segments.push_back({"holidays", std::move(rows)});
}

void noteUnlearnedHolidays(const SpecialDays& days, const RegressionData& prepared, const Fold& fold, Health& health) {
    if (!days.all().empty() && rowsOf(pick(fold.split, rowsOnSpecialDays(days, prepared)), Sample::Train).empty())
        health.push_back({.severity = Severity::Warning,
                          .message = tr("No holiday or event falls in the training period, so models cannot learn "
                                        "what one does.")});
}

} // namespace wayfold
