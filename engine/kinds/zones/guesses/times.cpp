#include "engine/kinds/zones/guesses/times.h"

#include "engine/kinds/zones/rows/dates.h"
#include "engine/kinds/zones/rows/spacing.h"
#include "engine/study/column_hints.h"
#include "engine/table/number_parsing.h"
#include "engine/table/repeats.h"

#include <algorithm>

namespace wayfold {
namespace {

std::optional<Moment> firstMomentOf(const Column& column) {
    if (column.size() == 0)
        return std::nullopt;
    const std::optional<Moment> moment = parseMoment(column.text(0), Expecting::Date, DateOrder::DayFirst);
    return moment ? moment : parseMoment(column.text(0), Expecting::Date, DateOrder::MonthFirst);
}

bool holdsDatesWithClocks(const Column& column) {
    return holdsDates(column) && !std::isnan(firstMomentOf(column)->clock);
}

/// Such as 20240325. A count can look the same, so the name must say so too.
bool holdsNumberedDates(const Column& column) {
    return hasAnyWord(column.name(), {"date", "datum", "day"}) && parseNumber(column.text(0)).value_or(0) > 1e7 &&
           firstMomentOf(column);
}

/// The finest, where a table has both the year and the year's month.
const Column* periodColumnOf(const Table& table) {
    const Strings words = {"period", "periode", "perioden", "date",    "datum",     "time",    "year", "yr",
                           "jahr",   "jaar",    "month",    "monat",   "maand",     "quarter", "week", "woche",
                           "yyyymm", "ym",      "zeitraum", "quartal", "yearmonth", "kwartaal"};
    const Column* finest = nullptr;
    std::size_t mostLevels = 0;
    for (const Column& column : table.columns()) {
        const bool isFirst = &column == &table.columns().front();
        if (column.isNumber() && !isFirst && !hasAnyWord(column.name(), words))
            continue;
        if (const std::size_t levels = column.categories().levels.size();
            levels > mostLevels && holdsCalendarPeriods(column)) {
            finest = &column;
            mostLevels = levels;
        }
    }
    return finest;
}

const Column* timeColumnOf(const Table& table) {
    for (const auto test : {holdsDatesWithClocks, holdsDates, holdsNumberedDates})
        if (const auto found = std::ranges::find_if(table.columns(), test); found != table.columns().end())
            return &*found;
    return periodColumnOf(table);
}

/// Without the hours that stand in a column of their own. Nothing where fewer than two can be read.
std::optional<RecordTimes> timesReadAs(DateOrder order, const Table& table, const DemandSpec& spec) {
    try {
        Health unheard;
        const Table dated = withDates(table, withTimeParts(spec, table, unheard), order, unheard);
        const TimeColumn moments(dated, spec.time, Expecting::Date, order, unheard);
        RecordTimes times(transformed(allRows(dated.rowCount()), [&](int row) { return moments[row].local(); }));
        return times.all().size() > 1 ? std::optional(std::move(times)) : std::nullopt;
    } catch (const InputError&) {
        return std::nullopt; // The study's own check says why.
    }
}

std::optional<RecordTimes> guessedTimes(const Table& table, const DemandSpec& spec) {
    std::optional<RecordTimes> times = timesReadAs(DateOrder::Detect, table, spec);
    if (times)
        return times;
    const DateOrder order = guessDateOrder(table, spec);
    return timesReadAs(order == DateOrder::Detect ? DateOrder::DayFirst : order, table, spec);
}

/// The longest first.
Strings usualSpansFor(StepLength step) {
    if (step.months >= 12)
        return {"5y", "3y", "2y"};
    if (step.months > 0)
        return {"12mo", "6mo", "3mo"};
    if (step.seconds >= 7 * secondsPerDay)
        return {"26w", "12w", "4w"};
    if (step.seconds >= secondsPerDay)
        return {"4w", "2w", "1w"};
    return step.seconds >= secondsPerHour ? Strings{"1w", "1d", "6h"} : Strings{"1d", "6h", "1h"};
}

} // namespace

bool holdsDates(const Column& column) {
    const std::optional<Moment> first = column.isNumber() ? std::nullopt : firstMomentOf(column);
    return first && !std::isnan(first->date) && !parseNumber(column.text(0));
}

DemandSpec guessTimeColumns(const Table& table) {
    const Column* time = table.rowCount() > 0 ? timeColumnOf(table) : nullptr;
    if (!time)
        return {};
    Health unheard;
    const DemandSpec spec = withTimeParts({.time = time->name()}, table, unheard);
    constexpr int fewestPeriods = 6; // The years of a few censuses are mapped, and not forecast.
    const bool isSeries = holdsDates(*time) || countOfCodes(combinationsOf(table, spec.dateColumns())) >= fewestPeriods;
    return isSeries ? spec : DemandSpec();
}

DateOrder guessDateOrder(const Table& table, const DemandSpec& spec) {
    constexpr std::size_t mostMonths = 2400;
    const Column* dates = table.find(spec.time);
    if (!dates || dates->categories().levels.size() > mostMonths || timesReadAs(DateOrder::Detect, table, spec))
        return DateOrder::Detect;
    for (const DateOrder order : {DateOrder::DayFirst, DateOrder::MonthFirst}) {
        // Within one year, they could as well be the first days of January.
        const std::optional<RecordTimes> times = timesReadAs(order, table, spec);
        if (times && times->spacing().months > 0 &&
            Time{times->all().front()}.year() < Time{times->all().back()}.year())
            return order;
    }
    return DateOrder::Detect;
}

std::string guessStep(const Table& table, const DemandSpec& spec) {
    const std::optional<RecordTimes> times = spec.hour.empty() ? guessedTimes(table, spec) : std::nullopt;
    if (!times)
        return "1h";
    const StepLength spacing = times->spacing();
    const bool isRegular = !times->unevenPair() && std::fmod(spacing.seconds, secondsPerHour) == 0;
    if (spacing.months > 0 || isRegular)
        return stepSpelling(spacing);
    return spacing.seconds < secondsPerDay ? "1h" : "1d";
}

Value guessAhead(const Table& table, const DemandSpec& spec) {
    constexpr double spansInHistory = 5; // The backtest takes several, and the first fit needs some before them.
    constexpr double unknownHistory = 7 * secondsPerDay;
    const StepLength step = spec.stepLength();
    const std::optional<RecordTimes> times = guessedTimes(table, spec);
    const double history = times ? times->all().back() - times->all().front() + step.seconds : unknownHistory;
    for (const std::string& span : usualSpansFor(step))
        if (const double seconds = lengthOfStep(span, "demand.ahead").seconds;
            seconds >= step.seconds && spansInHistory * seconds <= history + secondsPerDay)
            return span;
    return 1;
}

} // namespace wayfold
