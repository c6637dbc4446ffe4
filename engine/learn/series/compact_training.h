#pragma once

#include "engine/learn/learner.h"
#include "engine/learn/neural/network_training.h"
#include "engine/learn/neural/torch_backend.h"

namespace wayfold {

/// Draws a new `state` for the CompactNetwork of `shape`, and trains it as trainByAdam() does.
FitSummary trainCompactNetwork(const SeriesShape& shape, FloatVector& state, const BatchSource& inputs, Index samples,
                               Index fitSamples, const BatchLoss& loss, const TrainingOptions& options,
                               const FitContext& context);

/// Samples × zones.
Matrix compactOutputs(const SeriesShape& shape, const FloatVector& state, const BatchSource& inputs, Index samples,
                      const Progress& progress);

} // namespace wayfold
