#include "engine/kinds/choice/rows/column_changes.h"

#include "engine/kinds/choice/rows/categories.h"
#include "engine/table/expression.h"

#include <algorithm>

namespace wayfold {

bool areSameCells(const std::vector<Column>& some, const std::vector<Column>& others) {
    return std::ranges::equal(some, others,
                              [](const Column& a, const Column& b) { return &a.numbers() == &b.numbers(); });
}

FormulaMemo::Entry& FormulaMemo::entryOf(const std::string& key, const std::string& formula, const Table& table) {
    if (const auto known = entries_.find(key); known != entries_.end())
        return known->second;
    const Strings sources = columnsIn(formula, table);
    return entries_[key] = {sources, sources == Strings{formula}};
}

Column FormulaMemo::recall(Entry& entry, const Table& table, const std::function<Column()>& compute) {
    constexpr std::size_t mostOutcomes = 12;
    const auto sources = transformed(entry.sources, [&](const std::string& name) { return table.column(name); });
    for (const Outcome& outcome : entry.outcomes)
        if (outcome.result.size() == table.rowCount() && areSameCells(outcome.sources, sources))
            return outcome.result;
    entry.outcomes.push_front({sources, compute()});
    if (entry.outcomes.size() > mostOutcomes)
        entry.outcomes.pop_back();
    return entry.outcomes.front().result;
}

Column FormulaMemo::evaluate(const std::string& formula, const Table& table) {
    Entry& entry = entryOf(formula, formula, table);
    return entry.isColumn ? table.column(formula)
                          : recall(entry, table, [&] { return wayfold::evaluate(formula, table); });
}

Column FormulaMemo::numbers(const std::string& formula, const Table& table) {
    if (Column column = evaluate(formula, table); column.isNumber())
        return column;
    return recall(entryOf(formula + "\n", formula, table), table,
                  [&] { return Column::ofNumbers({}, evaluateNumbers(formula, table)); });
}

Column FormulaMemo::levels(const std::string& formula, const Strings& levels, const Table& table) {
    return recall(entryOf(formula + "\n\n" + joined(levels, "\n"), formula, table), table, [&] {
        const std::vector<int> places = levelOfEachRow(formula, table, levels);
        return Column::ofNumbers({}, {places.begin(), places.end()});
    });
}

Table withStages(Table table, const std::vector<Stage>& stages, FormulaMemo& memo) {
    for (const Stage& stage : stages) {
        const std::vector<Column> columns = transformed(stage, [&](const Assignment& assignment) {
            return memo.evaluate(assignment.formula, table).renamed(assignment.column);
        });
        for (const Column& column : columns)
            table.put(column);
    }
    return table;
}

std::vector<Stage> followersOf(Strings changed, bool areRaw, const DataOptions& options, const Table& table) {
    const auto isChanged = [&](const std::string& column) { return findName(changed, column) >= 0; };
    std::vector<Stage> stages;
    for (const std::string& name : options.derive.keys()) {
        const std::string formula = options.derive[name].text();
        const Strings sources = columnsIn(formula, table);
        const bool readsItself = findName(sources, name) >= 0;
        if (readsItself ? areRaw && isChanged(name)
                        : (areRaw || !isChanged(name)) && std::ranges::any_of(sources, isChanged)) {
            stages.push_back({{name, formula}});
            changed.push_back(name);
        }
    }
    return stages;
}

} // namespace wayfold
