#pragma once

#include "engine/run/run.h"

namespace wayfold {

/// What a run's models predict for new data.
struct Prediction {
    /// Row ids, and a column for each model, or for each model and alternative.
    Table table;
    Health health;
};

/// Applies a run's fitted models to `files`, which have the layout of its data and need no target. Nothing is refitted.
/// The run's own data are read again, for their history and their categories; `context.copies` may hold them. Throws
/// InputError, also when those have changed.
Prediction predictNewData(const Result& fitted, const std::vector<Path>& files, const RunContext& context = {});

/// Reads and prepares the data of a finished run again. Throws InputError when they have changed.
StudyData dataOfRun(const Result& fitted, const RunContext& context);

} // namespace wayfold
