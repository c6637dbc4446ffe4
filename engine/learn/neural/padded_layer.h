#pragma once

#include "engine/core/random.h"
#include "engine/learn/neural/dense_network.h"

namespace wayfold {

/// One row for each case, with zeros that fill it up to a multiple of `chunkWidth`.
using PaddedRows = Eigen::Matrix<float, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;
inline constexpr Index chunkWidth = 16;

constexpr Index paddedWidth(Index width) {
    return (width + chunkWidth - 1) / chunkWidth * chunkWidth;
}

/// Resizes `values` and clears them, faster than Eigen's setZero().
void clearTo(PaddedRows& values, Index rows, Index columns);

/// A linear layer over PaddedRows, whose products then need no copies.
/// It works on a copy of its part of a network's state: outputs × inputs row by row, and then the biases.
class PaddedLayer {
public:
    using Input = Eigen::Ref<const PaddedRows>;
    using Output = Eigen::Ref<PaddedRows>;

    /// The outputs are one group of `units` for each of `gains`. A group is padded by itself, and multiplied by its
    /// gain.
    PaddedLayer(Index inputs, Index units, std::vector<float> gains = {1}, bool hasBias = true);

    Index outputWidth() const { return weights_.cols(); }
    /// Appends values within ±1/√inputs.
    void drawState(Random& random, std::vector<float>& state) const;
    /// Also clears the gradient. This and storeGradient() move their argument past the layer's part.
    void loadState(const float*& state);
    void storeGradient(float*& gradient) const;

    /// y = b + x W. A layer without biases adds x W to `y`.
    void apply(const Input& x, Output y) const;
    /// Adds to the gradient, where `slopes` is ∂loss / ∂y.
    void learn(const Input& x, const Input& slopes);
    /// Adds ∂loss / ∂x to `byInputs`.
    void passBack(const Input& slopes, Output byInputs) const;

private:
    Index outputs() const { return units_ * std::ssize(gains_); }
    Index columnOf(Index output) const { return output / units_ * paddedWidth(units_) + output % units_; }

    Index inputs_;
    Index units_;
    std::vector<float> gains_;
    bool hasBias_;
    PaddedRows weights_;
    PaddedRows transposed_;
    Eigen::RowVectorXf biases_;
    PaddedRows byWeights_;
    Eigen::RowVectorXf byBiases_;
};

} // namespace wayfold
