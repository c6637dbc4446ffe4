#include "engine/table/revisions.h"

#include "engine/table/repeats.h"

#include <algorithm>
#include <map>

namespace wayfold {
namespace {

/// A column of dates or times as their seconds; any other as it is.
Column inOneSpelling(const Table& table, const std::string& name, const TimeReading& reading) {
    const Column& column = table.column(name);
    const auto startsWithTime = [&](DateOrder order) {
        return !column.isNumber() && !column.levels().empty() &&
               parseMoment(column.levels().front(), Expecting::Date, order);
    };
    if (!startsWithTime(DateOrder::DayFirst) && !startsWithTime(DateOrder::MonthFirst))
        return column;
    try {
        Health unreadable;
        const TimeColumn times(table, name, Expecting::Date, reading, unreadable);
        const auto secondsOf = [&](int row) {
            const Moment moment = times[row];
            return (std::isnan(moment.date) ? moment.clock : moment.local()) -
                   (std::isnan(moment.offset) ? 0 : moment.offset);
        };
        return unreadable.empty() ? Column::ofNumbers(name, transformed(allRows(table.rowCount()), secondsOf)) : column;
    } catch (const InputError&) {
        return column; // Only some of its ids look like dates.
    }
}

Rows updatesOf(const Table& table) {
    return transformed(allRows(table.rowCount()), [&](int row) { return table.updateOf(row); });
}

/// For each combination, the last update that has it.
Rows latestUpdates(const std::vector<int>& combinations, const Rows& updates) {
    Rows latest(countOfCodes(combinations));
    for (std::size_t row = 0; row < updates.size(); ++row)
        latest[combinations[row]] = std::max(latest[combinations[row]], updates[row]);
    return latest;
}

Rows revisedByKeys(Table table, const Strings& keys, const TimeReading& reading) {
    for (const std::string& key : keys)
        table.put(inOneSpelling(table, key, reading).renamed(table.column(key).name()));
    Strings labels = keys;
    for (const Column& column : table.columns())
        if (!column.isNumber() || folded(column.name()).starts_with("lane"))
            labels.push_back(column.name());
    const Rows updates = updatesOf(table);
    const std::vector<int> ofKeys = combinationsOf(table, keys);
    const std::vector<int> ofLabels = combinationsOf(table, labels);
    const Rows latestOfKeys = latestUpdates(ofKeys, updates);
    const Rows latestOfLabels = latestUpdates(ofLabels, updates);
    std::map<std::pair<int, int>, int> counts;
    for (std::size_t row = 0; row < updates.size(); ++row)
        ++counts[{ofKeys[row], updates[row]}];
    return rowsWhere(table.rowCount(), [&](int row) {
        const int latest = latestOfKeys[ofKeys[row]];
        if (updates[row] == latest)
            return false;
        const bool isPartial = 2 * counts[{ofKeys[row], latest}] <= counts[{ofKeys[row], updates[row]}];
        return !isPartial || updates[row] < latestOfLabels[ofLabels[row]];
    });
}

/// Those of the `later` rows that repeat one of the `earlier`, each of which counts once. Empty unless nine in ten of
/// the earlier are repeated.
Rows repeatsAmong(const std::vector<int>& combinations, const Rows& earlier, const Rows& later) {
    Rows unrepeated(countOfCodes(combinations));
    for (const int row : earlier)
        ++unrepeated[combinations[row]];
    Rows repeats;
    for (const int row : later)
        if (unrepeated[combinations[row]]-- > 0)
            repeats.push_back(row);
    return 10 * repeats.size() < 9 * earlier.size() ? Rows() : repeats;
}

Rows revisedByDownloads(const Table& table) {
    const Rows updates = updatesOf(table);
    const std::vector<int> combinations = combinationsOf(table, table.names());
    std::map<int, Rows> rowsOfUpdate;
    for (int row = 0; row < table.rowCount(); ++row)
        rowsOfUpdate[updates[row]].push_back(row);
    std::map<int, bool> isReplaced;
    for (const auto& [update, rows] : rowsOfUpdate)
        for (auto later = rowsOfUpdate.upper_bound(update); later != rowsOfUpdate.end(); ++later)
            isReplaced[update] = isReplaced[update] || !repeatsAmong(combinations, rows, later->second).empty();
    return rowsWhere(table.rowCount(), [&](int row) { return isReplaced[updates[row]]; });
}

} // namespace

Rows revisedRows(const Table& table, const Strings& keys, const TimeReading& reading) {
    if (table.rowCount() == 0 || std::ranges::max(updatesOf(table)) == 0)
        return {};
    Strings named = keys;
    std::erase(named, "");
    return named.empty() ? revisedByDownloads(table) : revisedByKeys(table, named, reading);
}

Rows repeatsOf(const Table& earlier, const Table& later) {
    const Table both = Table::stacked({earlier, later});
    const auto isLater = [&](int row) { return row >= earlier.rowCount(); };
    const Rows repeats = repeatsAmong(combinationsOf(both, later.names()), allRows(earlier.rowCount()),
                                      rowsWhere(both.rowCount(), isLater));
    return transformed(repeats, [&](int row) { return row - earlier.rowCount(); });
}

} // namespace wayfold
