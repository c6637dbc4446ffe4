#pragma once

#include "engine/kinds/zones/keys.h"
#include "engine/table/table.h"

namespace wayfold {

/// A layout with its columns, and how much the table looks like it.
struct LayoutGuess {
    DemandSpec spec;
    /// As ColumnGuesses::suitability().
    double suitability = 0;

    /// Above a table that merely has a column of chosen modes, and below one of sales or speeds.
    static constexpr double sure = 0.85;
    static constexpr double likely = 0.6;
    static constexpr double possible = 0.25;
};

/// The column of numbers whose name says that it counts trips; empty for none.
std::string countColumnOf(const Table& table);

/// Completes `spec`, which has its time columns, as the layout "series" or "wide". Nothing when no column could hold
/// counts.
std::optional<LayoutGuess> guessSeries(const Table& table, DemandSpec spec);

} // namespace wayfold
