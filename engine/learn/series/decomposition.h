#pragma once

#include "engine/series/history.h"

namespace wayfold {

/// value = trend × the shorter seasons × the year × holidays × remainder, for each step of one series.
struct Decomposition {
    Numbers trend;
    /// Of the day and the week. These are all 1 where the series has no such part.
    Numbers week;
    Numbers year;
    Numbers holidays;
    /// Missing in gaps, and where nothing is expected.
    Numbers remainder;

    static Decomposition of(const History& history, SeriesId series);
};

} // namespace wayfold
