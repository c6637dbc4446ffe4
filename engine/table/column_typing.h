#pragma once

#include "engine/core/progress.h"
#include "engine/table/health.h"
#include "engine/table/read_options.h"

namespace wayfold {

/// Starts a cell that a workbook stores as a number. It is spelled with a point, whatever the decimal mark of the text.
inline constexpr char storedNumberMark = '\x01';

inline std::string_view withoutMark(std::string_view cell) {
    return cell.starts_with(storedNumberMark) ? cell.substr(1) : cell;
}

/// A column's cells as they were read, each ended by a zero byte.
struct RawColumn {
    std::string name;
    std::string cells;

    void add(std::string_view cell) {
        if (!cell.empty())
            cells.append(cell);
        cells.push_back('\0');
    }
};

/// For formats that store types: the table with the columns that `types` names turned into numbers or text.
Table withAskedTypes(Table table, const Value& types);

/// Decides each column's type and decimal mark. Sets `source.decimal`. `lines` gives each row's line in the file.
Table typeColumns(std::vector<RawColumn> raw, const std::vector<int>& lines, const ReadOptions& options,
                  SourceFile& source, Health& health, const Progress& progress);

} // namespace wayfold
