#pragma once

#include "engine/learn/dataset.h"
#include "engine/prepare/data_options.h"
#include "engine/prepare/delay_spec.h"

namespace wayfold {

/// Learners' data with what a study needs to split, score and export them.
struct RegressionData {
    Dataset data;
    /// Columns that identify each row in predictions.csv.
    Table ids;
    /// For each row, on the local clock: its own time, and that of the start of its group. Empty without dates.
    Numbers times;
    Numbers groupTimes;
    /// Each row's leg or place. Empty when there is none.
    Categories segments;
};

/// The columns of a ready-made table that models see.
Strings inputColumnsOf(const Table& table, const DelaySpec& spec);

/// A ready-made table with a numeric target. `context` names further columns that ensembles need.
RegressionData prepareTable(const Table& whole, const DelaySpec& spec, const Strings& context,
                            const DataOptions& options, Health& health);

} // namespace wayfold
