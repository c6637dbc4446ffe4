#include "engine/learn/neural/lstm_layer.h"

namespace wayfold {
namespace {

constexpr Index tileCases = 36;
enum Gate : std::uint8_t { InputGate, ForgetGate, OutputGate, Candidate };

/// sigmoid z = ½ + ½ tanh(z / 2), so with these gains one tanh serves all four.
std::vector<float> gateGains() {
    return {0.5, 0.5, 0.5, 1};
}

Chunk opening(const Chunk& squashed) {
    return 0.5F + 0.5F * squashed;
}

Chunk openingSlope(const Chunk& squashed) {
    return 0.5F - 0.5F * squashed.square();
}

Eigen::Map<Eigen::ArrayXf> flatRows(PaddedRows& values, Index first, Index count) {
    return {&values(first, 0), count * values.cols()};
}

} // namespace

LstmLayer::LstmLayer(Index inputs, Index units, Index steps)
    : steps_(steps), width_(paddedWidth(units)), onInputs_(inputs, units, gateGains()),
      onOutputs_(units, units, gateGains(), false), byGates_(tileCases, 4 * width_), byCells_(tileCases, width_) {}

void LstmLayer::drawState(Random& random, std::vector<float>& state) const {
    onInputs_.drawState(random, state);
    onOutputs_.drawState(random, state);
}

void LstmLayer::loadState(const float*& state) {
    onInputs_.loadState(state);
    onOutputs_.loadState(state);
}

void LstmLayer::storeGradient(float*& gradient) const {
    onInputs_.storeGradient(gradient);
    onOutputs_.storeGradient(gradient);
}

/// c = f × c before + i × candidate, and h = o × tanh c.
[[gnu::flatten]] void LstmLayer::updateCells(const Tile& tile) {
    auto gates = flatRows(gates_, tile.first, tile.count);
    gates = gates.tanh();
    for (Index i = 0; i < tile.count; ++i) {
        for (Index unit = 0; unit < width_; unit += chunkWidth) {
            const auto gate = [&](Gate which) { return chunkAt(gates_, tile.first + i, which * width_ + unit); };
            Chunk cell = opening(gate(InputGate)) * gate(Candidate);
            if (tile.before >= 0)
                cell += opening(gate(ForgetGate)) * chunkAt(cells_, tile.before + i, unit);
            chunkAt(cells_, tile.first + i, unit) = cell;
        }
    }
    flatRows(squashedCells_, tile.first, tile.count) = flatRows(cells_, tile.first, tile.count).tanh();
    for (Index row = tile.first; row < tile.first + tile.count; ++row)
        for (Index unit = 0; unit < width_; unit += chunkWidth)
            chunkAt(outputs_, row, unit) =
                opening(chunkAt(gates_, row, OutputGate * width_ + unit)) * chunkAt(squashedCells_, row, unit);
}

const PaddedRows& LstmLayer::forward(const PaddedRows& x) {
    const Index cases = x.rows() / steps_;
    gates_.resize(x.rows(), 4 * width_);
    for (PaddedRows* values : {&cells_, &squashedCells_, &outputs_})
        values->resize(x.rows(), width_);
    for (Index firstCase = 0; firstCase < cases; firstCase += tileCases) {
        const Index count = std::min(tileCases, cases - firstCase);
        for (Index first = firstCase; first < x.rows(); first += cases) {
            const Tile tile{first, count, first - cases};
            onInputs_.apply(x.middleRows(first, count), gates_.middleRows(first, count));
            if (tile.before >= 0)
                onOutputs_.apply(outputs_.middleRows(tile.before, count), gates_.middleRows(first, count));
            updateCells(tile);
        }
    }
    return outputs_;
}

[[gnu::flatten]] void LstmLayer::differentiateCells(const Tile& tile, const PaddedRows& byOutputs) {
    for (Index i = 0; i < tile.count; ++i) {
        const Index row = tile.first + i;
        for (Index unit = 0; unit < width_; unit += chunkWidth) {
            const auto gate = [&](Gate which) { return chunkAt(gates_, row, which * width_ + unit); };
            const auto byGate = [&](Gate which) { return chunkAt(byGates_, i, which * width_ + unit); };
            const Chunk byOutput = chunkAt(byOutputs, row, unit);
            const Chunk squashed = chunkAt(squashedCells_, row, unit);
            const Chunk byCell =
                chunkAt(byCells_, i, unit) + byOutput * opening(gate(OutputGate)) * (1 - squashed.square());
            byGate(OutputGate) = byOutput * squashed * openingSlope(gate(OutputGate));
            byGate(InputGate) = byCell * gate(Candidate) * openingSlope(gate(InputGate));
            byGate(Candidate) = byCell * opening(gate(InputGate)) * (1 - gate(Candidate).square());
            if (tile.before >= 0)
                byGate(ForgetGate) = byCell * chunkAt(cells_, tile.before + i, unit) * openingSlope(gate(ForgetGate));
            else
                byGate(ForgetGate).setZero();
            chunkAt(byCells_, i, unit) = byCell * opening(gate(ForgetGate));
        }
    }
}

void LstmLayer::backward(const PaddedRows& x, PaddedRows& byOutputs, PaddedRows* byInputs) {
    const Index cases = x.rows() / steps_;
    for (Index firstCase = 0; firstCase < cases; firstCase += tileCases) {
        const Index count = std::min(tileCases, cases - firstCase);
        const auto byGates = byGates_.topRows(count);
        byCells_.setZero();
        for (Index first = x.rows() - cases + firstCase; first >= 0; first -= cases) {
            const Tile tile{first, count, first - cases};
            differentiateCells(tile, byOutputs);
            onInputs_.learn(x.middleRows(first, count), byGates);
            if (byInputs)
                onInputs_.passBack(byGates, byInputs->middleRows(first, count));
            if (tile.before >= 0) {
                onOutputs_.learn(outputs_.middleRows(tile.before, count), byGates);
                onOutputs_.passBack(byGates, byOutputs.middleRows(tile.before, count));
            }
        }
    }
}

} // namespace wayfold
