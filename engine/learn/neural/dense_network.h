#pragma once

#include "engine/core/archive.h"
#include "engine/core/matrix.h"
#include "engine/core/random.h"

namespace wayfold {

using FloatMatrix = Eigen::MatrixXf;
using FloatVector = Eigen::VectorXf;

enum class Activation : std::uint8_t { Tanh, Relu };

/// Fully connected layers; the last is linear. Batches have one row for each case.
class DenseNetwork {
public:
    /// The values of every layer for one batch. The first is the input, the last the output.
    using Layers = std::vector<FloatMatrix>;

    DenseNetwork() = default;
    /// Weights and biases start uniform within ±1/√inputs of their layer.
    DenseNetwork(Index inputs, const std::vector<int>& hidden, Index outputs, Activation activation, Random& random);

    /// For each layer, its inputs × outputs weights and then its biases.
    FloatVector& parameters() { return parameters_; }
    /// Fills in the layers after layers[0].
    void forward(Layers& layers) const;
    /// `slope` is ∂loss / ∂output, and is used up. `l2` adds the gradient of l2 / 2 × Σ weight².
    void backward(const Layers& layers, FloatMatrix& slope, float l2, FloatVector& gradient) const;
    Matrix outputs(const Matrix& inputs) const;

    void serialize(Archive& archive) { archive(sizes_, activation_, parameters_); }

private:
    std::vector<int> sizes_;
    Activation activation_ = Activation::Tanh;
    FloatVector parameters_;
};

/// In place, row by row.
void softmaxRows(FloatMatrix& values);

} // namespace wayfold
