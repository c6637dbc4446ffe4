#pragma once

#include <cstddef>

namespace wayfold {

/// The LSTM cells of some cases at one step. Each case has `width` values in each array, a multiple of 16, and four
/// times as many among the gates: the input, forget and output gates and then the candidate.
struct LstmCells {
    std::ptrdiff_t cases = 0;
    std::ptrdiff_t width = 0;
    /// The tanh of each gate's argument, which is halved for all but the candidate: sigmoid z = ½ + ½ tanh(z / 2).
    float* gates = nullptr;
    /// Null at the first step.
    const float* cellsBefore = nullptr;
    float* cells = nullptr;
    float* squashedCells = nullptr;
    float* outputs = nullptr;

    /// Takes the gates' arguments in `gates`. c = f × c before + i × candidate, and h = o × tanh c.
    void update() const;
    /// Fills `byGates`, and takes `byCells` one step back.
    void differentiate(const float* byOutputs, float* byCells, float* byGates) const;
};

} // namespace wayfold
