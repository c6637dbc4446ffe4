#pragma once

#include "engine/core/job_pool.h"
#include "engine/core/progress.h"
#include "engine/studies/recipe.h"
#include "engine/studies/result.h"
#include "engine/table/table_reader.h"

namespace wayfold {

class FitCache;

/// Files that stand in for those that a study names, by the absolute form of that name.
using FileCopies = std::map<std::string, std::vector<Path>>;

/// One of `count` processes that share out the fits of a study.
struct Shard {
    /// From 0.
    int index = 0;
    /// 0 for a whole run.
    int count = 0;

    bool owns(int job) const { return count == 0 || job % count == index; }
};

/// A search, which one shard does whole, counts as its final fits.
struct ShardReport {
    int fitted = 0;
    int reused = 0;
};

struct RunContext {
    JobPool pool = JobPool();
    /// May be null.
    FitCache* cache = nullptr;
    Progress progress = Progress();
    /// The user trusts the code in the files that the study names, such as a TorchScript model.
    bool mayRunCode = false;
    FileCopies copies;
    Shard shard;

    /// The same, with progress from `from` to `to` of this one's.
    RunContext part(double from, double to) const {
        return {pool, cache, progress.part(from, to), mayRunCode, copies, shard};
    }
};

/// Reads the study's data files.
LoadedTable loadData(const Study& study, const RunContext& context = {});

/// Study → Result. Throws InputError for unusable data or settings, and Cancelled. A learner's failure is a finding.
Result runStudy(const Study& study, const RunContext& context = {});
/// The same on a table in memory; the study's files are not read.
Result runStudy(const Study& study, const LoadedTable& data, const RunContext& context = {});

/// Fits `context.shard`'s share of the models into `context.cache`, where a later run finds them. A fit that fails is
/// left for that run to report.
ShardReport runShard(const Study& study, const LoadedTable& data, const RunContext& context);

struct StudyCheck {
    /// All rows, with the derived columns.
    Table table;
    /// Whatever would stop a run is here as an error.
    Health health;
    Prospect prospect;
    Offers offers;
    /// The study with the joins that its side tables suggest, where it had none.
    Study suggested;
};

/// Does all that a run does before it fits. Throws only Cancelled.
StudyCheck checkStudy(const Study& study, const LoadedTable& data, const Progress& progress = Progress(),
                      const FileCopies& copies = {});

} // namespace wayfold
