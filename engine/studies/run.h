#pragma once

#include "engine/core/job_pool.h"
#include "engine/core/progress.h"
#include "engine/studies/recipe.h"
#include "engine/studies/result.h"
#include "engine/table/table_reader.h"

namespace wayfold {

class FitCache;

struct RunContext {
    JobPool pool = JobPool();
    /// May be null.
    FitCache* cache = nullptr;
    Progress progress = Progress();

    /// The same, with progress from `from` to `to` of this one's.
    RunContext part(double from, double to) const { return {pool, cache, progress.part(from, to)}; }
};

/// Reads the study's data files.
LoadedTable loadData(const Study& study, const RunContext& context = {});

/// Study → Result. Throws InputError for unusable data or settings, and Cancelled. A learner's failure is a finding.
Result runStudy(const Study& study, const RunContext& context = {});
/// The same on a table in memory; the study's files are not read.
Result runStudy(const Study& study, const LoadedTable& data, const RunContext& context = {});

struct StudyCheck {
    /// All rows, with the derived columns.
    Table table;
    /// Whatever would stop a run is here as an error.
    Health health;
    Prospect prospect;
    /// The columns of each side table.
    std::map<std::string, Strings> sideColumns;
};

/// Does all that a run does before it fits. Throws only Cancelled.
StudyCheck checkStudy(const Study& study, const LoadedTable& data, const Progress& progress = Progress());

} // namespace wayfold
