#pragma once

#include "engine/result/result.h"
#include "engine/table/table_builder.h"

namespace wayfold {

/// Builds a table that people see, row by row.
class ResultTableBuilder {
public:
    struct Heading {
        std::string id;
        std::string label;
        /// Negative for as many as the column's values call for.
        int decimals = -1;
    };

    explicit ResultTableBuilder(const std::vector<Heading>& headings);

    void add(const std::vector<Value>& row) { rows_.add(row); }
    ResultTable finish(std::string id, std::string title, std::string caption) const;

private:
    TableBuilder rows_;
    std::vector<ColumnStyle> styles_;
};

} // namespace wayfold
