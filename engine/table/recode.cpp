#include "engine/table/recode.h"

#include "engine/table/id_index.h"
#include "engine/table/number_parsing.h"

#include <algorithm>
#include <cmath>

namespace wayfold {
namespace {

/// A cell for each level. Without labels of its own, a column that gets a word becomes text.
Column recodedNumbers(const Column& column, const Strings& before, const Strings& after,
                      const std::vector<bool>& isChanged) {
    ColumnLabels labels = column.labels();
    Numbers values;
    std::map<std::string, double> lowestCodeOf;
    for (std::size_t level = 0; level < before.size(); ++level) {
        const double code = values.emplace_back(parseNumber(before[level]).value_or(missing));
        double& lowest = lowestCodeOf.try_emplace(after[level], code).first->second;
        lowest = std::fmin(lowest, code);
    }
    for (std::size_t level = 0; level < before.size(); ++level) {
        if (const std::optional<double> number = parseNumber(after[level]);
            isChanged[level] && (number || after[level].empty())) {
            values[level] = number.value_or(missing);
        } else if (isChanged[level] && (labels.values.empty() || std::isnan(values[level]))) {
            return Column::ofTexts(column.name(), after);
        } else if (isChanged[level] || labels.values.contains(values[level])) {
            values[level] = lowestCodeOf.at(after[level]);
            if (!std::isnan(values[level]))
                labels.values[values[level]] = after[level];
        }
    }
    return Column::ofNumbers(column.name(), std::move(values)).labelled(std::move(labels));
}

} // namespace

Recoded recoded(const Column& column, const Value& newLabels) {
    const IdIndex index(newLabels.keys());
    const Categories cells = column.categories();
    std::vector<bool> isUsed(newLabels.keys().size());
    Strings after;
    std::vector<bool> isChanged;
    for (int row = 0; row < column.size(); ++row) {
        if (cells.codes[row] != std::ssize(after)) // Levels are in order of first appearance.
            continue;
        const int byLabel = index.find(column.shownText(row));
        const int position = byLabel >= 0 ? byLabel : index.find(column.text(row));
        isChanged.push_back(position >= 0);
        after.push_back(position >= 0 ? newLabels.items()[position].text() : column.shownText(row));
        if (position >= 0)
            isUsed[position] = true;
    }
    const auto changes = [&](int code) { return code >= 0 && isChanged[code]; };
    const auto changedRows = static_cast<int>(std::count_if(cells.codes.begin(), cells.codes.end(), changes));
    const Strings unused = pick(newLabels.keys(), rowsWhere(std::ssize(isUsed), [&](int i) { return !isUsed[i]; }));
    const Column ofLevels = column.isNumber() ? recodedNumbers(column, cells.levels, after, isChanged)
                                              : Column::ofTexts(column.name(), after);
    return {ofLevels.select(cells.codes), changedRows, unused};
}

} // namespace wayfold
