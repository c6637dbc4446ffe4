#include "engine/kinds/zones/rows/dates.h"

#include "engine/kinds/zones/rows/records.h"
#include "engine/series/types.h"
#include "engine/study/column_hints.h"
#include "engine/table/number_parsing.h"
#include "engine/table/periods.h"

#include <algorithm>
#include <map>

namespace wayfold {
namespace {

/// As CalendarPeriod::days tells them.
constexpr int daysOfWeekLabel = 1;
constexpr int daysOfMonthLabel = 28;
constexpr int daysOfYearLabel = 12 * daysOfMonthLabel;

const Strings monthWords = {"month", "mon", "mnth", "monat", "maand", "mois", "mes"};
const Strings quarterWords = {"quarter", "qtr", "quartal", "kwartaal"};
const Strings weekWords = {"week", "wk", "kw", "woche"};

bool spellsDate(const std::string& label) {
    // As a spreadsheet's serial, 20191 would be a day in 1955.
    if (const double number = parseNumber(label).value_or(0); number >= 19'000 && number < 21'000)
        return false;
    return parseMoment(label, Expecting::Date, DateOrder::DayFirst) ||
           parseMoment(label, Expecting::Date, DateOrder::MonthFirst);
}

bool spellsPeriod(const std::string& label) {
    const auto periods = parsePeriods({label}, DateOrder::DayFirst);
    return periods && periods->front().days > 0;
}

/// As many cells as TimeColumn lets pass may fail the test.
bool nearlyAllCells(const Categories& cells, bool (*test)(const std::string&)) {
    std::vector<int> uses(cells.levels.size());
    for (const int code : cells.codes)
        if (code >= 0)
            ++uses[code];
    const auto filled = std::ranges::count_if(cells.codes, [](int code) { return code >= 0; });
    std::ptrdiff_t failures = 0;
    for (std::size_t level = 0; level < uses.size(); ++level) {
        failures += test(cells.levels[level]) ? 0 : uses[level];
        if (failures > std::max<std::ptrdiff_t>(1, filled / 20))
            return false;
    }
    return failures < filled;
}

bool holdsYears(const Column& column) {
    return nearlyAllCells(column.categories(), [](const std::string& label) {
        const double year = label.size() == 4 ? parseNumber(label).value_or(0) : 0;
        return year >= 1800 && year < 2200;
    });
}

/// With leading zeros, as in 01, the numbers are text.
bool countsUpTo(const Column& column, int highest) {
    return std::ranges::all_of(column.categories().levels, [&](const std::string& label) {
        const double number = parseNumber(label).value_or(0);
        return number >= 1 && number <= highest && number == std::floor(number);
    });
}

std::string monthColumnIn(const Table& table) {
    const auto namesPartsOfAYear = [](const Column& column) {
        return countsUpTo(column, 53) || nearlyAllCells(column.categories(), [](const std::string& label) {
                   return !parseNumber(label) && spellsPeriod("2020 " + label);
               });
    };
    for (const Strings& words : {weekWords, monthWords, quarterWords, Strings{"period", "periode"}}) {
        const auto suits = [&](const Column& column) {
            return !hasAnyWord(column.name(), {"day", "per"}) && namesPartsOfAYear(column);
        };
        if (std::string name = columnNamed(table, words, suits); !name.empty())
            return name;
    }
    return {};
}

std::string dayColumnIn(const Table& table) {
    constexpr std::size_t daysOfAWeek = 7;
    return columnNamed(table, {"day", "tag", "dag", "jour", "dia"}, [](const Column& column) {
        return countsUpTo(column, 31) && column.categories().levels.size() > daysOfAWeek;
    });
}

/// Such as "2021 M4", "2021 Q2" and "2021 April", or with a day "2021-4-30".
Column joinedDateParts(const Table& table, const DemandSpec& spec) {
    const Column& years = table.column(spec.time);
    const Column parts = blaming("demand.month", [&] { return table.column(spec.month); });
    const Column* days = spec.day.empty() ? nullptr : blaming("demand.day", [&] { return &table.column(spec.day); });
    const std::string unit = hasAnyWord(spec.month, quarterWords) ? " Q"
                             : hasAnyWord(spec.month, weekWords)  ? " W"
                                                                  : " M";
    CategoryBuilder labels;
    for (int row = 0; row < table.rowCount(); ++row) {
        if (years.isMissing(row) || parts.text(row).empty())
            labels.add("");
        else if (days)
            labels.add(joined({years.text(row), parts.text(row), days->text(row)}, "-"));
        else
            labels.add(years.text(row) + (parseNumber(parts.text(row)) ? unit : " ") + parts.text(row));
    }
    return Column::ofCategories(years.name(), labels.finish());
}

/// ISO 8601: week 1 holds 4 January. parsePeriods() counts weeks from 1 January.
double mondayOfWeek(const CalendarPeriod& week, const std::string& label) {
    const Time counted{week.start};
    const Time fourth{dateOf(counted.year(), 1, 4)};
    const Time monday = fourth.daysLater(counted.dayOfYear() - fourth.weekday());
    if (monday.daysLater(3).year() != counted.year())
        throw InputError(tr("There is no week “%1” in the ISO calendar. Give each week by its first day.").arg(label));
    return monday.seconds;
}

/// Bare numbers that run from 1 to 4 in several years, as in 2021-4, count quarters.
void readNumbersAsQuarters(std::vector<CalendarPeriod>& periods, const Strings& labels) {
    constexpr std::size_t twoYears = 8;
    const auto isBare = [](const std::string& label) {
        return std::ranges::all_of(wordsOf(label), [](const std::string& word) { return isDigit(word.front()); });
    };
    const auto couldBeQuarter = [](const CalendarPeriod& period) {
        return period.days == daysOfMonthLabel && Time{period.start}.month() <= 4;
    };
    if (periods.size() < twoYears || !std::ranges::all_of(labels, isBare) ||
        !std::ranges::all_of(periods, couldBeQuarter))
        return;
    for (CalendarPeriod& period : periods)
        period = {dateOf(Time{period.start}.year(), 3 * Time{period.start}.month() - 2, 1), 3 * daysOfMonthLabel};
}

int commonestLength(const std::vector<CalendarPeriod>& periods) {
    std::map<int, int> counts;
    for (const CalendarPeriod& period : periods)
        if (period.days > 0)
            ++counts[period.days];
    return counts.empty() ? 0 : std::ranges::max_element(counts, {}, [](auto& one) { return one.second; })->first;
}

/// Missing for a period of another length than the `usual`, such as a year's total among months.
double startOfPeriod(const CalendarPeriod& period, const std::string& label, int usual) {
    const Time start{period.start};
    const bool isSplitYear = usual == daysOfYearLabel && start.month() == (start.year() + 1) % 100; // As in 2010/11.
    if (isSplitYear)
        return dateOf(start.year(), 1, 1);
    if (period.days > 0 && period.days != usual)
        return missing;
    return period.days == daysOfWeekLabel ? mondayOfWeek(period, label) : period.start;
}

Column startsOfPeriods(const Table& table, const Column& column, DateOrder order, Health& health) {
    const Categories cells = column.categories();
    const Rows readable = rowsWhere(std::ssize(cells.levels), [&](int level) {
        return spellsPeriod(cells.levels[level]) || spellsDate(cells.levels[level]);
    });
    const Strings labels = pick(cells.levels, readable);
    std::optional<std::vector<CalendarPeriod>> periods = parsePeriods(labels, order);
    if (!periods || commonestLength(*periods) == 0)
        throw InputError(tr("The periods %1 can be read in more than one way. Write their years in full.")
                             .arg(quotedList(labels, 3)));
    readNumbersAsQuarters(*periods, labels);
    const int usual = commonestLength(*periods);
    Strings dates(cells.levels.size());
    for (std::size_t i = 0; i < labels.size(); ++i)
        if (const double start = startOfPeriod(periods->at(i), labels[i], usual); !std::isnan(start))
            dates[readable[i]] = isoDate(start);

    const Rows odd = cells.rowsAmong(rowsWhere(std::ssize(dates), [&](int level) { return dates[level].empty(); }));
    if (!odd.empty())
        health.push_back(
            issueAbout(table, odd, Severity::Warning,
                       tr("Cells of “%1” that are no period like the others, such as “%2”, count as missing")
                           .arg(column.name(), column.text(odd.front()))));
    return Column::ofTexts(column.name(), dates).select(cells.codes);
}

} // namespace

bool holdsCalendarPeriods(const Column& column) {
    constexpr std::size_t mostPeriods = 10'000; // The weeks of two centuries.
    const Categories cells = column.categories();
    const auto spellsEither = [](const std::string& label) { return spellsPeriod(label) || spellsDate(label); };
    return cells.levels.size() <= mostPeriods && !nearlyAllCells(cells, spellsDate) &&
           nearlyAllCells(cells, spellsEither);
}

DemandSpec withTimeParts(DemandSpec spec, const Table& table, Health& health) {
    if (const Column* time = table.find(spec.time); time && spec.month.empty() && holdsYears(*time)) {
        spec.day = dayColumnIn(table);
        spec.month = spec.day.empty() ? monthColumnIn(table) : columnNamed(table, monthWords);
        if (spec.month.empty())
            spec.day.clear();
        else
            health.push_back({.message = tr("The columns %1 make one date.").arg(quotedList(spec.dateColumns()))});
    }
    if (spec.hour.empty() && spec.sameTime == DemandSpec::SameTime::Auto) {
        const std::string hour = hourColumnBeside(table, spec.time);
        if (!hour.empty() && (!spec.day.empty() || !holdsCalendarPeriods(table.column(spec.time)))) {
            spec.hour = hour;
            health.push_back(
                {.message = tr("The date in “%1” and the hour in “%2” make one time.").arg(spec.time, spec.hour)});
        }
    }
    return spec;
}

Table withDates(Table table, const DemandSpec& spec, DateOrder order, Health& health) {
    if (!table.find(spec.time))
        return table;
    const Column labels = spec.month.empty() ? table.column(spec.time) : joinedDateParts(table, spec);
    table.put(holdsCalendarPeriods(labels) ? startsOfPeriods(table, labels, order, health) : labels);
    return table;
}

} // namespace wayfold
