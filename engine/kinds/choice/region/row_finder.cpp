#include "engine/kinds/choice/region/row_finder.h"

#include "engine/sources/omx_file.h"

namespace wayfold {

RowFinder::RowFinder(const MadeJoin& join, const Rows& wanted, const Table& survey, const Progress& progress)
    : keys_(join.keys) {
    const auto addKey = [&](const Strings& ids) {
        ids_.emplace_back(ids);
        idCounts_.push_back(std::ssize(ids));
    };
    if (const OmxFile* matrices = join.file->matrices()) {
        if (folded(join.keysInFile.front()) != "origin")
            std::swap(keys_.front(), keys_.back());
        const auto [origins, destinations] = join.file->zonesFor(survey, keys_);
        addKey(origins);
        addKey(destinations);
        for (const int c : wanted) {
            Numbers cells;
            matrices->read(join.columnsInFile[c], progress, [&](std::size_t /*first*/, const Numbers& block) {
                cells.insert(cells.end(), block.begin(), block.end());
            });
            columns_.push_back(Column::ofNumbers(join.columns[c], std::move(cells)));
        }
        return;
    }
    const Table& table = join.file->loaded.table;
    for (const std::string& key : join.keysInFile)
        addKey(table.column(key).categories().levels);
    for (int row = 0; const long long combination : combinationsIn(table, join.keysInFile))
        rowOf_.emplace(combination, row++);
    for (const int c : wanted)
        columns_.push_back(table.column(join.columnsInFile[c]).renamed(join.columns[c]));
}

std::vector<long long> RowFinder::combinationsIn(const Table& rows, const Strings& keys) const {
    std::vector<long long> combinations(rows.rowCount(), 0);
    for (std::size_t k = 0; k < keys.size(); ++k) {
        const Categories cells = rows.column(keys[k]).categories();
        const Rows places = transformed(cells.levels, [&](const std::string& id) { return ids_[k].find(id); });
        for (int row = 0; long long& combination : combinations) {
            const int code = cells.codes[row++];
            combination =
                combination < 0 || code < 0 || places[code] < 0 ? -1 : combination * idCounts_[k] + places[code];
        }
    }
    return combinations;
}

std::vector<Column> RowFinder::columnsFor(const Table& rows) const {
    const Rows positions = transformed(combinationsIn(rows, keys_), [&](long long combination) {
        if (combination < 0 || rowOf_.empty())
            return static_cast<int>(combination);
        const auto found = rowOf_.find(combination);
        return found == rowOf_.end() ? -1 : found->second;
    });
    return transformed(columns_, [&](const Column& column) { return column.select(positions); });
}

} // namespace wayfold
