#pragma once

#include "engine/table/table.h"

namespace wayfold {

/// How a column is headed and rounded for people. CSV files have the column's id and exact values.
struct ColumnStyle {
    std::string label;
    /// Negative for six significant digits.
    int decimals = -1;
};

struct ResultTable {
    /// Also the name of its CSV file.
    std::string id;
    /// Empty for a table that is only exported.
    std::string title;
    std::string caption;
    Table table;
    /// One for each column, where there is a title.
    std::vector<ColumnStyle> styles;

    /// Row i is feature i of the map.
    bool rowsAreFeatures = false;

    bool isShown() const { return !title.empty(); }
    /// A cell as people see it.
    std::string display(int row, int column) const;
};

} // namespace wayfold
