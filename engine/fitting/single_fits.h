#pragma once

#include "engine/combine/novelty.h"
#include "engine/fitting/fitting.h"

namespace wayfold {

/// With the settings that its search found for `fit`, and no further search.
ModelEntry withSettingsFound(ModelEntry entry, const Contender& fit);

/// Every repeat of every model on every fold, as parallel jobs.
std::vector<Contenders> fitModels(const std::vector<ModelEntry>& models, const Dataset& data,
                                  const std::vector<Fold>& folds, std::uint64_t seed, const RunContext& context);

/// Those of the same jobs that `context.shard` owns, into `context.cache`. A fit that fails is not counted.
ShardReport fitShareOfModels(const std::vector<ModelEntry>& models, const Dataset& data, const std::vector<Fold>& folds,
                             std::uint64_t seed, const RunContext& context);

/// What an ensemble learns from.
struct Lessons {
    /// The models with predictions by fits that did not see the row. Empty for their own.
    Contenders teachers;
    /// As in EnsembleInput, for every row of the data; may be empty.
    Vector novelty;
    Novelty finalNovelty;
};

/// The ensemble combines the predictions of `models`.
Contender fitEnsemble(const EnsembleEntry& entry, const Contenders& models, const Lessons& lessons, const Dataset& data,
                      const Fold& fold, const FitContext& context, FitCache* cache);

} // namespace wayfold
