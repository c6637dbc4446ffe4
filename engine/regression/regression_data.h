#pragma once

#include "engine/learn/dataset.h"
#include "engine/study/data_options.h"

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
    /// For each row, on the local clock: when its forecast is made, and when its target becomes known. Empty where the
    /// data do not say.
    Numbers issued;
    Numbers observed;
    /// Of rows of series: the ids of their groups of inputs, and what people read for those inputs.
    Strings inputGroups;
    std::vector<Choice> inputLabels;
};

} // namespace wayfold
