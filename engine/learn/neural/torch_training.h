#pragma once

#include "engine/learn/learner.h"
#include "engine/learn/neural/network_training.h"
#include "engine/learn/neural/torch_backend.h"

namespace wayfold {

/// Draws a new `state` for the network and trains it as trainByAdam() does.
FitSummary trainTorchNetwork(const TorchNetwork& network, FloatVector& state, const BatchSource& inputs, Index rows,
                             Index fitRows, const BatchLoss& loss, const TrainingOptions& options,
                             const FitContext& context);

/// Rows × outputs, computed `batch` rows at a time.
Matrix torchOutputs(const TorchNetwork& network, const FloatVector& state, const BatchSource& inputs, Index rows,
                    int batch, const Progress& progress);

} // namespace wayfold
