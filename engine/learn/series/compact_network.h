#pragma once

#include "engine/learn/neural/lstm_layer.h"
#include "engine/learn/neural/sparse_square.h"
#include "engine/learn/neural/torch_backend.h"

namespace wayfold {

/// One small network for every zone: graph convolutions on each step of the window, LSTM layers, and a head that
/// corrects the profile. The graph's view of a step joins the zone's own, so that smoothing over the neighbours cannot
/// wash the zone out. It has the state and the results of LibTorch's network of the same shape, which tests it.
class CompactNetwork {
public:
    /// `shape` must outlive the network.
    explicit CompactNetwork(const SeriesShape& shape);

    FloatVector drawState(Random& random) const;
    /// Also clears the gradient.
    void loadState(const FloatVector& state);
    /// From one column of inputs for each sample, to samples × zones.
    FloatMatrix forward(const FloatMatrix& inputs);
    /// Adds to the gradient. `slopes` is ∂loss / ∂output of the last forward().
    void backward(const FloatMatrix& slopes);
    /// `gradient` is as long as the state.
    void storeGradient(FloatVector& gradient) const;

private:
    struct Convolution {
        PaddedLayer layer;
        /// Â × its input, and relu(that × W + b).
        PaddedRows spread;
        PaddedRows outputs;
    };

    Index cases() const { return headInputs_.rows(); }
    Index graphUnits() const { return shape_.graphLayers.empty() ? 0 : shape_.graphLayers.back(); }
    Index recurrentUnits() const;
    const PaddedRows& inputOfLstm(std::size_t layer) const;

    void unpack(const FloatMatrix& inputs);
    void convolve();
    /// Each takes the slopes by its outputs, and returns those by its inputs.
    PaddedRows headBackward(const FloatMatrix& slopes);
    PaddedRows lstmBackward(PaddedRows slopes);
    void graphBackward(const PaddedRows& bySteps);

    const SeriesShape& shape_;
    SparseSquare adjacency_;
    SparseSquare transposedAdjacency_;
    std::vector<Convolution> convolutions_;
    std::vector<LstmLayer> lstmLayers_;
    PaddedLayer hiddenLayer_;
    PaddedLayer outputLayer_;
    /// A case is one zone in one sample. These have a row for each step and case: its channels, and then the graph's.
    PaddedRows steps_;
    /// These have a row for each case. The head sees the last LSTM output and the covariates.
    PaddedRows headInputs_;
    PaddedRows hidden_;
    PaddedRows corrections_;
};

} // namespace wayfold
