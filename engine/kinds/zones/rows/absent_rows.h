#pragma once

#include "engine/series/history.h"
#include "engine/series/record_times.h"
#include "engine/table/health.h"

namespace wayfold {

/// Steps × zones.
struct Tally {
    Matrix sums;
    /// Of the records that have a value.
    Matrix counts;

    /// The steps from a zone's first record to its last, which are none for a zone without records.
    struct Life {
        int first = 0;
        int end = 0;

        bool holds(int step) const { return step >= first && step < end; }
    };
    std::vector<Life> lives() const;
};

/// Where absent rows are zeros. But where open steps are never quiet, one with no row at all is a gap, such as a clock
/// change. `history` has the axis.
void markSilentSteps(const History& history, const RecordTimes& times, Tally& tally);
/// Where absent rows are gaps: a step needs a record for each interval in which it is open, and is zero if it is
/// closed. Before a zone's first record and after its last, all steps are missing.
void markIncompleteSteps(const History& history, const RecordTimes& times, bool daysMayClose, Tally& tally,
                         Health& health);

} // namespace wayfold
