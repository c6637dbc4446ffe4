#pragma once

#include "engine/study/join.h"
#include "engine/study/study_tables.h"
#include "engine/table/id_index.h"

#include <unordered_map>

namespace wayfold {

/// Repeats a join for any rows. It indexes the file once, and holds the wanted columns unpacked.
class RowFinder {
public:
    /// `wanted` are positions among the join's columns. `survey` says how the data spell their zones.
    RowFinder(const MadeJoin& join, const Rows& wanted, const Table& survey, const Progress& progress);

    /// Missing where a row has no match.
    std::vector<Column> columnsFor(const Table& rows) const;

private:
    /// For each row, a number for its combination of keys; -1 where one of them is unknown.
    std::vector<long long> combinationsIn(const Table& rows, const Strings& keys) const;

    Strings keys_;
    std::vector<IdIndex> ids_;
    std::vector<long long> idCounts_;
    /// Empty for matrices, whose combinations are their cells.
    std::unordered_map<long long, int> rowOf_;
    std::vector<Column> columns_;
};

} // namespace wayfold
