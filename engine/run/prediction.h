#pragma once

#include "engine/run/run.h"

namespace wayfold {

/// What a run's models predict for new data.
struct Prediction {
    /// Row ids, and a column for each model, or for each model and alternative.
    Table table;
    Health health;
    /// What to show first, as a result without models: the board of a delay study, and the errors where the new data
    /// hold the outcome. Its answer is empty where there is neither.
    Result summary;
    /// Of the board, as predictNewData() takes it; empty without a board.
    std::string moment;
};

/// Applies a run's fitted models to `files`, which have the layout of its data and need no target. Nothing is refitted.
/// The run's own data are read again, for their history and their categories; `context.copies` may hold them. Throws
/// InputError, also when those have changed.
Prediction predictNewData(const Result& fitted, const std::vector<Path>& files, const RunContext& context = {});

/// The same, with the board for a `moment` such as "2024-12-23 12:00" on the local clock. An empty one is the end of
/// the data.
Prediction predictNewData(const Result& fitted, const std::vector<Path>& files, const RunContext& context,
                          const std::string& moment);

/// Reads and prepares `files` as new data of a run on `known`. A timetable among them joins the run's own.
StudyData newDataFor(const Result& fitted, const StudyData& known, std::vector<Path> files, const RunContext& context,
                     Health& health, std::vector<SourceFile>& sources);

/// Reads and prepares the data of a finished run again. Throws InputError when they have changed.
StudyData dataOfRun(const Result& fitted, const RunContext& context);

} // namespace wayfold
