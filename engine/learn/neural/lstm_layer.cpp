#include "engine/learn/neural/lstm_layer.h"

namespace wayfold {
namespace {

constexpr Index tileCases = 36;

/// With these, one tanh serves all four.
std::vector<float> gateGains() {
    return {0.5, 0.5, 0.5, 1};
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

LstmCells LstmLayer::cellsOf(const Tile& tile) {
    return {.cases = tile.count,
            .width = width_,
            .gates = &gates_(tile.first, 0),
            .cellsBefore = tile.before < 0 ? nullptr : &cells_(tile.before, 0),
            .cells = &cells_(tile.first, 0),
            .squashedCells = &squashedCells_(tile.first, 0),
            .outputs = &outputs_(tile.first, 0)};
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
            cellsOf(tile).update();
        }
    }
    return outputs_;
}

void LstmLayer::backward(const PaddedRows& x, PaddedRows& byOutputs, PaddedRows* byInputs) {
    const Index cases = x.rows() / steps_;
    for (Index firstCase = 0; firstCase < cases; firstCase += tileCases) {
        const Index count = std::min(tileCases, cases - firstCase);
        const auto byGates = byGates_.topRows(count);
        byCells_.setZero();
        for (Index first = x.rows() - cases + firstCase; first >= 0; first -= cases) {
            const Tile tile{first, count, first - cases};
            cellsOf(tile).differentiate(&byOutputs(first, 0), byCells_.data(), byGates_.data());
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
