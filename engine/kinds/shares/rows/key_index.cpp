#include "engine/kinds/shares/rows/key_index.h"

#include "engine/table/number_parsing.h"
#include "engine/table/periods.h"

#include <algorithm>

namespace wayfold {

std::vector<int> KeyIndex::codesOf(const Table& table, const Strings& columns) {
    std::vector<Categories> cells;
    std::vector<std::vector<int>> ofLevels;
    for (const std::string& column : columns) {
        ofLevels.emplace_back();
        for (const std::string& level : cells.emplace_back(table.column(column).asShown().categories()).levels)
            ofLevels.back().push_back(
                values_.codeOf(startsWithPeriod_ && cells.size() == 1 ? periodKey(level) : labelKey(level)));
    }
    std::vector<int> codes;
    std::vector<int> key(columns.size());
    for (int row = 0; row < table.rowCount(); ++row) {
        for (std::size_t k = 0; k < key.size(); ++k)
            key[k] = cells[k].codes[row] < 0 ? -1 : ofLevels[k][cells[k].codes[row]];
        if (std::find(key.begin(), key.end(), -1) != key.end()) {
            codes.push_back(-1);
            continue;
        }
        const auto [entry, isNew] = codes_.try_emplace(key, static_cast<int>(names.size()));
        codes.push_back(entry->second);
        if (!isNew)
            continue;
        Strings parts = transformed(cells, [&](const Categories& column) { return column.levels[column.codes[row]]; });
        names.push_back(joined(parts, " / "));
    }
    return codes;
}

} // namespace wayfold
