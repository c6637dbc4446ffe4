#pragma once

#include "engine/core/value.h"
#include "engine/table/column.h"

namespace wayfold {

struct Recoded {
    Column column;
    int changedRows = 0;
    /// The old labels that no row has.
    Strings unused;
};

/// Replaces the labels that are keys of `newLabels`; others stay. A labelled number is found by its code or its label,
/// and the codes that get one label become the lowest of them.
Recoded recoded(const Column& column, const Value& newLabels);

} // namespace wayfold
