#pragma once

#include "engine/core/value.h"
#include "engine/table/table.h"

namespace wayfold {

/// Builds a small table row by row. A column that is given any text is a text column; unset values are missing.
class TableBuilder {
public:
    explicit TableBuilder(Strings names) : names_(std::move(names)), cells_(names_.size()) {}

    void add(const std::vector<Value>& row);
    Table finish() const;

private:
    Strings names_;
    std::vector<std::vector<Value>> cells_;
};

} // namespace wayfold
