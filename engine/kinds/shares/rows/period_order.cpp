#include "engine/kinds/shares/rows/period_order.h"

#include "engine/study/column_hints.h"
#include "engine/table/expression_syntax.h"
#include "engine/table/number_parsing.h"
#include "engine/table/periods.h"

#include <algorithm>
#include <map>
#include <set>

namespace wayfold {
namespace {

Rows rowsOfPeriod(const Table& table, const std::string& column, const std::string& period) {
    const Categories cells = table.column(column).categories();
    const Rows own = rowsWhere(std::ssize(cells.levels),
                               [&](int level) { return periodKey(cells.levels[level]) == periodKey(period); });
    return rowsWhere(table.rowCount(),
                     [&](int row) { return std::binary_search(own.begin(), own.end(), cells.codes[row]); });
}

/// For each period, how many months or quarters the table has of it; 0 without such a column.
Numbers partsOfPeriods(const Strings& names, const Table& table, const std::string& column) {
    const std::string finer = columnNamed(table, {"month", "monat", "maand", "quarter", "quartal", "kwartaal"},
                                          [&](const Column& one) { return folded(one.name()) != folded(column); });
    Numbers counts(names.size());
    if (finer.empty())
        return counts;
    const std::vector<int> codes = table.column(finer).categories().codes;
    for (std::size_t i = 0; i < names.size(); ++i) {
        const std::vector<int> own = pick(codes, rowsOfPeriod(table, column, names[i]));
        counts[i] = static_cast<double>(std::set(own.begin(), own.end()).size());
    }
    return counts;
}

/// Picks the rows of these periods: by another column that marks just them, such as an interval, or else one by one.
std::string conditionFor(const Table& table, const std::string& column, const Strings& periods) {
    const Categories cells = table.column(column).categories();
    const Rows levels = rowsWhere(std::ssize(cells.levels), [&](int level) {
        return std::find(periods.begin(), periods.end(), cells.levels[level]) != periods.end();
    });
    const Rows wanted = rowsWhere(
        table.rowCount(), [&](int row) { return std::binary_search(levels.begin(), levels.end(), cells.codes[row]); });
    for (const Column& other : table.columns()) {
        const std::string mark = other.isNumber() ? "" : other.text(wanted.front());
        if (!mark.empty() && wanted == rowsWhere(table.rowCount(), [&](int row) { return other.text(row) == mark; }))
            return amongCondition(other.name(), {mark});
    }
    return amongCondition(column, periods);
}

/// Of the twelve values before the last, or after the first, which span a year of months.
double leastNear(const Numbers& values, bool isLast) {
    const auto count = std::min<std::ptrdiff_t>(12, std::ssize(values) - 1);
    const auto first = isLast ? values.end() - 1 - count : values.begin() + 1;
    return *std::min_element(first, first + count);
}

} // namespace

Rows periodsInOrder(const Strings& names, MarketSpec::PeriodOrder rule, DateOrder dateOrder) {
    Rows order = allRows(std::ssize(names));
    if (rule == MarketSpec::PeriodOrder::File || names.size() < 2)
        return order;
    if (rule == MarketSpec::PeriodOrder::Name) {
        const auto keyOf = [&](int i) {
            const double date = parseMoment(names[i], Expecting::Date).value_or(Moment()).local();
            return std::pair(parseNumber(names[i]).value_or(std::isnan(date) ? infinity : date), folded(names[i]));
        };
        std::sort(order.begin(), order.end(), [&](int a, int b) { return keyOf(a) < keyOf(b); });
        return order;
    }
    const auto periods = parsePeriods(names, dateOrder);
    if (!periods) {
        Strings unclear = names;
        std::stable_partition(unclear.begin(), unclear.end(),
                              [](const std::string& name) { return !parsePeriods({name}, DateOrder::DayFirst); });
        throw InputError(
            tr("The order in time of the periods %1 cannot be told. Spell them like 2021-04 or Q2 2021, or set "
               "their order (shares.period_order) to “file” or “name”.")
                .arg(quotedList(unclear, 4)),
            "shares.period_order", {"file", "name"});
    }
    std::stable_sort(order.begin(), order.end(), [&](int a, int b) { return (*periods)[a] < (*periods)[b]; });
    return order;
}

void refuseOverlappingPeriods(const Table& table, const std::string& column, const DataOptions& options,
                              Health& health) {
    const Strings names = table.column(column).categories().levels;
    const std::vector<CalendarPeriod> periods =
        parsePeriods(names, options.dateOrder).value_or(std::vector<CalendarPeriod>());
    std::map<CalendarPeriod, std::string> inOrder;
    std::map<int, Strings> byLength;
    for (std::size_t i = 0; i < periods.size(); ++i) {
        inOrder.emplace(periods[i], names[i]);
        byLength[periods[i].days].push_back(names[i]);
    }
    const auto first = std::adjacent_find(inOrder.begin(), inOrder.end(), [](const auto& a, const auto& b) {
        return a.first.days != b.first.days &&
               b.first.start < a.first.start + std::max(a.first.days, 1) * secondsPerDay;
    });
    if (first == inOrder.end())
        return;
    DataIssue issue{
        .severity = Severity::Error,
        .message = tr("The periods “%1” and “%2” overlap, so their sales would count twice. Keep one kind of period.")
                       .arg(first->second, std::next(first)->second),
        .field = "shares.period"};
    for (const auto& [days, own] : byLength)
        issue.remedies.push_back(
            narrowing(tr("Keep those like “%1”").arg(own.front()), options, conditionFor(table, column, own)));
    health.push_back(std::move(issue));
}

void warnOfPartPeriods(const Market& market, const Table& table, const std::string& column, const DataOptions& options,
                       Health& health) {
    const Strings& names = market.periods.levels;
    if (names.size() < 3)
        return;
    Numbers sales(names.size());
    for (int row = 0; row < market.rows(); ++row)
        sales[market.periods.codes[row]] += market.sales[row];
    const Numbers parts = partsOfPeriods(names, table, column);
    for (const bool isLast : {false, true}) {
        const std::size_t period = isLast ? names.size() - 1 : 0;
        // The first period of a growing market is small too, so it must be smaller still.
        const bool sellsLittle = sales[period] < (isLast ? 2.0 / 3 : 1.0 / 3) * leastNear(sales, isLast);
        const bool lacksMonths = parts[period] < leastNear(parts, isLast) && leastNear(parts, isLast) > 1;
        if (!sellsLittle && !lacksMonths && !hasAnyWord(names[period], {"ytd"}))
            continue;
        const Rows rows = rowsOfPeriod(table, column, names[period]);
        DataIssue& issue = health.emplace_back(
            issueAbout(table, rows, Severity::Warning,
                       tr("“%1” may be only a part of a period: it has %2 sales, and those next to it at least %3")
                           .arg(names[period], sales[period], leastNear(sales, isLast))));
        issue.field = "shares.period";
        issue.remedies = {narrowing(tr("Leave out “%1”").arg(names[period]), options,
                                    "not (" + amongCondition(column, {names[period]}) + ")")};
    }
}

} // namespace wayfold
