#pragma once

#include "engine/core/progress.h"
#include "engine/learn/dataset.h"
#include "engine/learn/fit_summary.h"
#include "engine/learn/neural/dense_network.h"
#include "engine/learn/neural/training_options.h"

#include <span>

namespace wayfold {

/// Given the network's outputs for `rows`, returns their summed loss and leaves ∂loss / ∂output in their place.
using BatchLoss = std::function<double(FloatMatrix& outputs, std::span<const int> rows)>;

/// Fills `inputs` with one column for each of `rows`.
using BatchSource = std::function<void(std::span<const int> rows, FloatMatrix& inputs)>;
BatchSource batchesOf(const Matrix& inputs);

/// Returns the summed loss of `rows`. When `gradient` is not null, also fills it for their mean loss.
using BatchPass = std::function<double(std::span<const int> rows, FloatVector* gradient)>;

/// The least and the most that each parameter may be. Empty for no bounds.
struct ParameterBounds {
    FloatVector least;
    FloatVector most;
};

/// Adam on shuffled batches of the first `fitRows` of `rows` rows. The parameters end at the epoch with the least loss
/// on the other rows, or on the fitted rows when there are no others.
FitSummary trainByAdam(FloatVector& parameters, Index rows, Index fitRows, const BatchPass& pass,
                       const TrainingOptions& options, Random& random, const Progress& progress,
                       const ParameterBounds& bounds = {});

/// trainByAdam() on the rows of `inputs`.
FitSummary trainNetwork(DenseNetwork& network, const Matrix& inputs, Index fitRows, const BatchLoss& loss,
                        const TrainingOptions& options, Random& random, const Progress& progress,
                        const ParameterBounds& bounds = {});

/// -Σ weight × ln softmax(chosen), over the available alternatives. `data` must outlive the loss.
BatchLoss choiceLoss(const Dataset& data);

/// -Σ weight × ln Σ_m softmax_m × likelihoods(row, m).
BatchLoss mixtureLoss(const Matrix& likelihoods, const Vector& weights);

/// ½ Σ (Σ_m softmax_m × errors(row, m))², relative to the members' mean squared error.
BatchLoss blendLoss(const Matrix& errors);

} // namespace wayfold
