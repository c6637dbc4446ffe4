#include "engine/kinds/choice/rows/cases.h"

#include "engine/core/error.h"
#include "engine/table/number_parsing.h"
#include "engine/table/repeats.h"

#include "engine/table/expression.h"
#include <algorithm>
#include <cmath>

namespace wayfold {
namespace {

constexpr int absent = -1;
constexpr int unknown = -2;

/// A column that, beside the choice id, gives every choice each alternative once and one chosen. Empty for none.
std::string columnThatTellsChoicesApart(const Table& table, const ChoiceRoles& roles, const Numbers& flags) {
    const auto choices = std::ranges::count_if(flags, [](double flag) { return isTrue(flag); });
    Strings candidates = roles.person;
    candidates.push_back(roles.group);
    for (const std::string& name : table.names())
        candidates.push_back(name);
    for (const std::string& name : candidates) {
        if (!table.find(name))
            continue;
        Strings keys = roles.caseColumns();
        keys.push_back(name);
        if (countOfCodes(combinationsOf(table, keys)) != choices)
            continue;
        keys.push_back(roles.alternativeColumn);
        if (countOfCodes(combinationsOf(table, keys)) == table.rowCount())
            return name;
    }
    return {};
}

DataIssue issueOfRestartingIds(const ChoiceRoles& roles, const std::string& further) {
    Strings keys = roles.caseColumns();
    keys.insert(keys.begin(), further);
    return {.severity = Severity::Error,
            .message = tr("The choice id “%1” starts again for each “%2”, so it takes both to identify a choice.")
                           .arg(joined(roles.caseColumns()), further),
            .remedies = {{tr("Add “%1” to the choice id").arg(further), "choice.case", Value::listOf(keys)}},
            .field = "choice.case"};
}

} // namespace

std::vector<int> idsOfRows(const Table& table, const Strings& columns) {
    Table ids;
    for (const std::string& name : columns)
        ids.put(table.column(name));
    const Rows named = rowsWhere(ids.rowCount(), [&](int row) {
        return std::none_of(ids.columns().begin(), ids.columns().end(),
                            [row](const Column& id) { return id.isMissing(row) && id.text(row).empty(); });
    });
    const std::vector<int> combinations = combinationsOf(ids.select(named), ids.names());
    std::vector<int> cases(table.rowCount(), -1);
    for (std::size_t i = 0; i < named.size(); ++i)
        cases[named[i]] = combinations[i];
    return cases;
}

ChoiceCases::ChoiceCases(const Table& table, const ChoiceSpec& spec, InvalidRows policy, Health& health)
    : table_(table), health_(health), policy_(policy), alternatives_(static_cast<int>(spec.alternatives.size())) {
    if (spec.roles.layout == ChoiceLayout::Long)
        readLong(spec);
    else if (spec.roles.layout == ChoiceLayout::Wide || spec.isForecast)
        readWide(spec);
    else
        readCounts(spec);
}

int ChoiceCases::rowOf(int i, int alternative) const {
    return rowOf_.empty() ? firstRow_[i] : rowOf_[static_cast<std::size_t>(i) * alternatives_ + alternative];
}

Rows ChoiceCases::usableCases() const {
    return rowsWhere(count(), [&](int i) { return usable_[i]; });
}

Rows ChoiceCases::retire(const FaultFinder& faultyRow) {
    Rows rows;
    for (int i = 0; i < count(); ++i) {
        if (const int row = usable_[i] ? faultyRow(i) : -1; row >= 0) {
            rows.push_back(row);
            usable_[i] = false;
        }
    }
    rows.erase(std::unique(rows.begin(), rows.end()), rows.end()); // The cases of a row of counts.
    return rows;
}

void ChoiceCases::drop(const FaultFinder& faultyRow, const std::string& reason) {
    noteDropped(health_, table_, retire(faultyRow), reason);
}

void ChoiceCases::reject(const FaultFinder& faultyRow, const std::string& reason, const std::string& field,
                         std::vector<Remedy> repairs) {
    noteInvalid(health_, table_, retire(faultyRow), reason, policy_, field, std::move(repairs));
}

std::vector<int> ChoiceCases::alternativesNamedBy(const Column& column, const ChoiceSpec& spec) {
    Strings codes;
    Strings keys;
    for (const Alternative& alternative : spec.alternatives) {
        codes.push_back(alternative.code.empty() ? alternative.name : alternative.code);
        if (findName(keys, labelKey(codes.back())) >= 0)
            throw InputError(tr("Two alternatives have the code “%1”.").arg(codes.back()), "alternatives");
        keys.push_back(labelKey(codes.back()));
    }
    Categories labels = column.categories();
    std::vector<int> ofLevel;
    Strings respelled;
    for (const std::string& level : labels.levels) {
        const int j = findName(keys, labelKey(level));
        const auto label = column.labels().values.find(parseNumber(level).value_or(infinity));
        const int byLabel = label == column.labels().values.end() ? -1 : findName(keys, labelKey(label->second));
        ofLevel.push_back(j >= 0 ? j : byLabel >= 0 ? byLabel : unknown);
        if (j >= 0 && level != codes[j])
            respelled.push_back(tr("“%1” as “%2”").arg(level, codes[j]));
    }
    if (!respelled.empty())
        health_.push_back({.message = tr("In column “%1”, read %2.").arg(column.name(), joined(respelled))});
    for (int& code : labels.codes)
        code = code < 0 ? absent : ofLevel[code];
    return std::move(labels.codes);
}

void ChoiceCases::rejectUnknown(const Column& column, const std::vector<int>& named, const FaultFinder& unknownRow) {
    const Strings labels = column.select(rowsWhere(column.size(), [&](int row) { return named[row] == unknown; }))
                               .asShown()
                               .categories()
                               .levels;
    std::vector<Remedy> repairs;
    if (labels.size() == 1)
        repairs.push_back({tr("Add it as an alternative"), "alternatives." + std::to_string(alternatives_) + ".name",
                           labels.front()});
    reject(unknownRow, tr("Column “%1” holds %2, unknown as an alternative").arg(column.name(), quotedList(labels)),
           "alternatives", std::move(repairs));
}

void ChoiceCases::readWide(const ChoiceSpec& spec) {
    firstRow_ = allRows(table_.rowCount());
    usable_.assign(firstRow_.size(), true);
    chosen_.assign(firstRow_.size(), 0);
    if (spec.isForecast)
        return;
    const Column column = blaming("choice.chosen", [&] { return table_.column(spec.roles.chosen); });
    chosen_ = alternativesNamedBy(column, spec);
    drop([&](int i) { return chosen_[i] == absent ? i : -1; }, tr("“%1” is missing").arg(column.name()));
    rejectUnknown(column, chosen_, [&](int i) { return chosen_[i] == unknown ? i : -1; });
}

void ChoiceCases::readCounts(const ChoiceSpec& spec) {
    const std::vector<Numbers> counts = transformed(spec.alternatives, [&](const Alternative& alternative) {
        return blaming("alternatives", [&] { return evaluateNumbers(alternative.count, table_); });
    });
    Rows empty;
    for (int row = 0; row < table_.rowCount(); ++row) {
        for (int j = 0; j < alternatives_; ++j) {
            if (counts[j][row] != 0) {
                firstRow_.push_back(row);
                chosen_.push_back(j);
                sizes_.push_back(counts[j][row]);
            }
        }
        if (firstRow_.empty() || firstRow_.back() != row)
            empty.push_back(row);
    }
    usable_.assign(firstRow_.size(), true);
    if (!empty.empty())
        health_.emplace_back(issueAbout(table_, empty, Severity::Note, tr("Nobody is counted for any alternative")))
            .dropped = true;
    for (int j = 0; j < alternatives_; ++j) {
        const auto countOf = [&](int i) { return counts[j][firstRow_[i]]; };
        const std::string& formula = spec.alternatives[j].count;
        drop([&](int i) { return std::isnan(countOf(i)) ? firstRow_[i] : -1; }, tr("“%1” is missing").arg(formula));
        reject([&](int i) { return countOf(i) < 0 || std::isinf(countOf(i)) ? firstRow_[i] : -1; },
               tr("The count “%1” is negative or invalid").arg(formula), "alternatives");
    }
}

void ChoiceCases::readLong(const ChoiceSpec& spec) {
    const ChoiceRoles& roles = spec.roles;
    const std::vector<int> ids = blaming("choice.case", [&] { return idsOfRows(table_, roles.caseColumns()); });
    const Column column = blaming("choice.alternative", [&] { return table_.column(roles.alternativeColumn); });
    const Numbers flags = spec.isForecast ? Numbers(table_.rowCount())
                                          : blaming("choice.chosen", [&] { return table_.numbers(roles.chosen); });
    const std::vector<int> named = alternativesNamedBy(column, spec);
    noteDropped(health_, table_, rowsWhere(table_.rowCount(), [&](int row) { return ids[row] < 0; }),
                tr("“%1” is missing").arg(joined(roles.caseColumns())));

    const std::size_t cases = countOfCodes(ids);
    firstRow_.assign(cases, -1);
    rowOf_.assign(cases * alternatives_, -1);
    chosen_.assign(cases, spec.isForecast ? 0 : absent);
    usable_.assign(cases, true);
    Rows unnamedRow(cases, -1);
    Rows unknownRow(cases, -1);
    Rows repeatedRow(cases, -1);
    Rows secondChoiceRow(cases, -1);
    for (int row = 0; row < table_.rowCount(); ++row) {
        const int i = ids[row];
        if (i < 0)
            continue;
        if (firstRow_[i] < 0)
            firstRow_[i] = row;
        if (named[row] < 0) {
            if (named[row] == absent)
                unnamedRow[i] = row;
            else
                unknownRow[i] = row;
            continue;
        }
        int& slot = rowOf_[static_cast<std::size_t>(i) * alternatives_ + named[row]];
        if (slot < 0)
            slot = row;
        else
            repeatedRow[i] = row;
        if (isTrue(flags[row])) {
            if (chosen_[i] != absent)
                secondChoiceRow[i] = row;
            chosen_[i] = named[row];
        }
    }
    drop([&](int i) { return unnamedRow[i]; }, tr("“%1” is missing").arg(column.name()));
    rejectUnknown(column, named, [&](int i) { return unknownRow[i]; });
    if (std::ranges::any_of(repeatedRow, [](int row) { return row >= 0; })) {
        if (const std::string further = columnThatTellsChoicesApart(table_, roles, flags); !further.empty()) {
            health_.push_back(issueOfRestartingIds(roles, further));
            retire([&](int i) { return repeatedRow[i]; });
        }
    }
    reject([&](int i) { return repeatedRow[i]; }, tr("An alternative stands twice in one choice"), "choice.case");
    reject([&](int i) { return secondChoiceRow[i]; }, tr("More than one alternative is chosen"), "choice.chosen");
    reject([&](int i) { return chosen_[i] == absent ? firstRow_[i] : -1; }, tr("No alternative is chosen"),
           "choice.chosen");
}

} // namespace wayfold
