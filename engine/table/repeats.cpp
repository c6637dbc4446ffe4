#include "engine/table/repeats.h"

#include "engine/table/pair_numbers.h"

#include <algorithm>

namespace wayfold {
namespace {

const Column* revisionColumn(const Table& table) {
    const Strings names = {"updated", "update", "revision", "revised", "modified", "aktualisiert", "bijgewerkt"};
    for (const Column& column : table.columns())
        for (const std::string& word : wordsOf(column.name()))
            if (findName(names, word) >= 0)
                return &column;
    return nullptr;
}

Rows replacedRows(const std::vector<int>& ofKeys, const Numbers& revisions) {
    Numbers latest(countOfCodes(ofKeys), -infinity);
    for (std::size_t row = 0; row < revisions.size(); ++row)
        latest[ofKeys[row]] = std::max(latest[ofKeys[row]], revisions[row]);
    return rowsWhere(std::ssize(revisions), [&](int row) { return revisions[row] < latest[ofKeys[row]]; });
}

/// Among the rows that are not `stale`. Only rows that share their keys can be copies, so only those are compared.
Rows copiedRows(const Table& table, const std::vector<int>& ofKeys, const Rows& stale, const std::string& value) {
    std::vector<int> rowsOfKey(countOfCodes(ofKeys));
    for (const int code : ofKeys)
        ++rowsOfKey[code];
    const Rows sharing = rowsWhere(table.rowCount(), [&](int row) {
        return rowsOfKey[ofKeys[row]] > 1 && !std::binary_search(stale.begin(), stale.end(), row);
    });
    const std::vector<int> ofRows = combinationsOf(table.select(sharing), table.names());
    int next = 0;
    const Rows copies = rowsWhere(std::ssize(sharing), [&](int row) {
        const bool isNew = ofRows[row] == next;
        next += isNew ? 1 : 0;
        return !isNew;
    });
    const auto distinctRows = table.rowCount() - std::ssize(stale) - std::ssize(copies);
    const bool keysRepeatAnyway = 20 * (distinctRows - std::ssize(rowsOfKey)) > std::ssize(rowsOfKey);
    if (copies.empty() || keysRepeatAnyway)
        return {};
    const bool areSingleEvents = !value.empty() && table.without(stale).column(value).categories().levels.size() < 2;
    return areSingleEvents ? Rows() : pick(sharing, copies);
}

} // namespace

int countOfCodes(const std::vector<int>& codes) {
    return codes.empty() ? 0 : 1 + *std::max_element(codes.begin(), codes.end());
}

std::vector<int> combinationsOf(const Table& table, const Strings& columns) {
    std::vector<int> combined(table.rowCount());
    for (const std::string& name : columns) {
        if (name.empty())
            continue;
        const Categories cells = table.column(name).categories();
        const int count = countOfCodes(combined);
        if (count == table.rowCount())
            continue; // All rows differ already.
        PairNumbers pairs(count, std::ssize(cells.levels) + 1, table.rowCount());
        for (int row = 0; row < table.rowCount(); ++row)
            combined[row] = pairs.add(combined[row], cells.codes[row] + 1);
    }
    return combined;
}

Numbers revisionsOf(const Table& table, const TimeReading& reading) {
    const Column* column = revisionColumn(table);
    if (!column)
        return {};
    Numbers revisions = column->numbers();
    if (!column->isNumber()) {
        const Categories cells = column->categories();
        const auto isTime = [](const std::string& text) {
            return parseMoment(text, Expecting::Date, DateOrder::DayFirst) ||
                   parseMoment(text, Expecting::Date, DateOrder::MonthFirst);
        };
        if (!std::all_of(cells.levels.begin(), cells.levels.end(), isTime))
            return {};
        Health unheard;
        const TimeColumn times(table, column->name(), Expecting::Date, reading, unheard);
        for (int row = 0; row < table.rowCount(); ++row) {
            const Moment moment = times[row];
            revisions.push_back((std::isnan(moment.date) ? moment.clock : moment.local()) -
                                (std::isnan(moment.offset) ? 0 : moment.offset));
        }
    }
    std::replace_if(revisions.begin(), revisions.end(), [](double one) { return std::isnan(one); }, -infinity);
    return revisions;
}

Rows repeatedRows(const Table& table, const Strings& keys, const std::string& value, const TimeReading& reading,
                  Health& health, std::vector<int> ofKeys) {
    const auto isAbsent = [&](const std::string& name) { return !name.empty() && !table.find(name); };
    if (isAbsent(value) || std::any_of(keys.begin(), keys.end(), isAbsent))
        return {}; // The study's own check names the column.
    if (ofKeys.empty())
        ofKeys = combinationsOf(table, keys);
    if (countOfCodes(ofKeys) == table.rowCount())
        return {};
    const auto note = [&](const Rows& rows, const std::string& reason) {
        noteDropped(health, table, rows, reason);
        if (!rows.empty())
            health.back().remedies = {{tr("Keep them"), "data.repeats", "keep"}};
    };
    Rows stale;
    if (const Numbers revisions = revisionsOf(table, reading); !revisions.empty()) {
        // A revision replaces only a record that is the same in all its labels.
        Strings labels = keys;
        for (const Column& column : table.columns())
            if ((!column.isNumber() || folded(column.name()).starts_with("lane")) && &column != revisionColumn(table) &&
                folded(column.name()) != "status")
                labels.push_back(column.name());
        stale = replacedRows(combinationsOf(table, labels), revisions);
        note(stale, tr("Rows that a later one updates, going by “%1”").arg(revisionColumn(table)->name()));
    }
    const Rows copies = copiedRows(table, ofKeys, stale, value);
    note(copies, tr("Rows that are exact copies of another"));
    stale.insert(stale.end(), copies.begin(), copies.end());
    std::sort(stale.begin(), stale.end());
    return stale;
}

} // namespace wayfold
