#pragma once

#include "engine/studies/result.h"
#include "engine/table/table_builder.h"

namespace wayfold {

/// Builds a table that people see, row by row.
class ResultTableBuilder {
public:
    struct Heading {
        std::string id;
        std::string label;
        int decimals = -1;
    };

    explicit ResultTableBuilder(const std::vector<Heading>& headings) : rows_(idsOf(headings)) {
        for (const Heading& heading : headings)
            styles_.push_back({heading.label, heading.decimals});
    }

    void add(const std::vector<Value>& row) { rows_.add(row); }
    ResultTable finish(std::string id, std::string title, std::string caption) const {
        return {std::move(id), std::move(title), std::move(caption), rows_.finish(), styles_};
    }

private:
    static Strings idsOf(const std::vector<Heading>& headings) {
        Strings ids;
        for (const Heading& heading : headings)
            ids.push_back(heading.id);
        return ids;
    }

    TableBuilder rows_;
    std::vector<ColumnStyle> styles_;
};

} // namespace wayfold
