#pragma once

#include "engine/learn/neural/lstm_cells.h"
#include "engine/learn/neural/padded_layer.h"

namespace wayfold {

/// A layer of LSTM cells with its backward pass. Its rows are all cases at the first step, then all at the second, and
/// so on. Its state is that of the layer on the inputs, and then that of the layer on the last outputs; each has the
/// input, forget and output gates and then the candidate.
class LstmLayer {
public:
    LstmLayer(Index inputs, Index units, Index steps);

    void drawState(Random& random, std::vector<float>& state) const;
    void loadState(const float*& state);
    void storeGradient(float*& gradient) const;

    /// The outputs, which stay until the next call.
    const PaddedRows& forward(const PaddedRows& x);
    const PaddedRows& outputs() const { return outputs_; }
    /// After forward() on the same `x`. Uses up `byOutputs`, and adds ∂loss / ∂x to `byInputs` unless that is null.
    void backward(const PaddedRows& x, PaddedRows& byOutputs, PaddedRows* byInputs);

private:
    /// Some cases at one step. Few enough to stay in the processor's cache.
    struct Tile {
        Index first = 0;
        Index count = 0;
        /// Where the same cases were a step earlier; negative at the first step.
        Index before = 0;
    };

    LstmCells cellsOf(const Tile& tile);

    Index steps_;
    Index width_;
    PaddedLayer onInputs_;
    PaddedLayer onOutputs_;
    /// The tanh of each gate's argument.
    PaddedRows gates_;
    PaddedRows cells_;
    PaddedRows squashedCells_;
    PaddedRows outputs_;
    /// Of one tile.
    PaddedRows byGates_;
    PaddedRows byCells_;
};

} // namespace wayfold
