#pragma once

#include "engine/learn/learner.h"
#include "engine/result/result.h"

namespace wayfold {

/// The archived state of one fit of a model or an ensemble.
struct StoredState {
    /// The stateVersion that it was written with.
    int version = stateVersion;
    /// Throws InputError when they are damaged.
    std::function<std::string()> bytes;
};

/// These stand in for a fit of `entry`, and decode it when it is first used. If that fails, Fitted::obstacle() says
/// why.
std::shared_ptr<const Model> storedModel(Task task, const FittedEntry& entry, StoredState state);
std::shared_ptr<const Combiner> storedCombiner(Task task, const FittedEntry& entry, StoredState state);

/// A stand-in gives the state that it was stored with, whether or not it can be decoded.
StoredState stateOf(const std::shared_ptr<const Model>& model);
StoredState stateOf(const std::shared_ptr<const Combiner>& combiner);

/// Replaces each stand-in with its decoded fit, where it has one.
void decodeModels(Result& result);

} // namespace wayfold
