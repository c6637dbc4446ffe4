#pragma once

#include "engine/fitting/run_context.h"
#include "engine/result/result.h"
#include "engine/run/recipe.h"
#include "engine/sources/find_files.h"
#include "engine/sources/text_reader.h"
#include "engine/study/study_tables.h"

namespace wayfold {

class JoinMemo;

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
    std::vector<PreparedStep> steps;
};

/// Does all that a run does before it fits. Throws only Cancelled.
StudyCheck checkStudy(const Study& study, const LoadedTable& data, const Progress& progress = Progress(),
                      const FileCopies& copies = {}, JoinMemo* memo = nullptr);

} // namespace wayfold
