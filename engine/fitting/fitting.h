#pragma once

#include "engine/evaluate/split.h"
#include "engine/fitting/lineup.h"
#include "engine/fitting/run_context.h"
#include "engine/learn/dataset.h"
#include "engine/result/result.h"

namespace wayfold {

class IntervalRule;

/// One division of the rows.
struct Fold {
    Split split;
    /// The rows that models and ensembles may fit on, if they are not test rows.
    Rows modelRows;
    Rows ensembleRows;
    /// For each row, its hour or step where the split is by time; otherwise empty.
    std::vector<int> periods;
    /// Unused rows before the test, for learners that look further back than the training periods.
    Rows earlierRows;
    /// Where set, models predict these rows alone, and give 0 for the others.
    Rows predictedRows;
};

/// Settings that a search tried, and their cross-validated loss.
struct Trial {
    Settings settings;
    double loss = missing;
};

struct Contender : FittedEntry {
    /// For every row of the data; empty after a failure.
    Matrix predictions;
    /// Of each row's prediction interval; empty where there are none.
    Vector halfWidths;
    /// From best to worst; empty without a search.
    std::vector<Trial> trials;
    /// What sized `halfWidths`, where that is still at hand. All contenders of a fold share it.
    std::shared_ptr<const IntervalRule> intervalRule;
};

/// The models and then the ensembles, in the order of the lineup.
using Contenders = std::vector<Contender>;

/// Fits the lineup on each fold, after any searches within that fold. Every fit is a job with its own seed, and sees no
/// test row. Only the first fold keeps its fitted models.
std::vector<Contenders> fitLineup(const Lineup& lineup, const Dataset& data, const std::vector<Fold>& folds,
                                  std::uint64_t seed, const RunContext& context);

/// Fits `context.shard`'s share of the models into `context.cache`, with the seeds that fitLineup() gives them.
ShardReport fitShard(const Lineup& lineup, const Dataset& data, const std::vector<Fold>& folds, std::uint64_t seed,
                     const RunContext& context);

/// Adds the fitted models to `result`, with their warnings and failures as findings.
void recordFits(const std::vector<Contenders>& byFold, Result& result);

/// How many rows there are in each sample.
void addSplitFacts(const Split& split, Result& result);

/// Those that did not fail.
std::vector<const Contender*> finishers(const Contenders& contenders);

} // namespace wayfold
