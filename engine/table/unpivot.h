#pragma once

#include "engine/core/parameters.h"
#include "engine/table/table.h"

namespace wayfold {

/// The key `data.unpivot`: columns that become rows.
struct Unpivot {
    Strings columns;
    std::string name = "name";
    std::string value = "value";
    std::string lowerName;
    bool lowerStays = false;

    void describe(Binder& binder);
};

/// The columns that are headed by years, or else the columns of numbers at the right.
Unpivot proposeUnpivot(const Table& table);

/// One row for each row and heading, in that order. Throws InputError.
Table unpivoted(const Table& table, const Unpivot& spec);

} // namespace wayfold
