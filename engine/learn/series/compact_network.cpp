#include "engine/learn/series/compact_network.h"

namespace wayfold {
namespace {

constexpr Index headUnits = 32;

/// The output is profile + this × the head's correction.
float unitOfCorrection(float profile) {
    return 0.5F * (std::abs(profile) + 0.3F);
}

PaddedRows zerosLike(const PaddedRows& values) {
    PaddedRows zeros;
    clearTo(zeros, values.rows(), values.cols());
    return zeros;
}

void applyWithRelu(const PaddedLayer& layer, const PaddedRows& x, PaddedRows& y) {
    y.resize(x.rows(), layer.outputWidth());
    layer.apply(x, y);
    y = y.cwiseMax(0.0F);
}

/// The slope of relu is 1 where its output is positive. Eigen's select() would take one number at a time.
void passThroughRelu(const PaddedRows& outputs, PaddedRows& slopes) {
    slopes.array() *= (outputs.array() * std::numeric_limits<float>::max()).min(1.0F);
}

} // namespace

CompactNetwork::CompactNetwork(const SeriesShape& shape)
    : shape_(shape), adjacency_(shape.zones, shape.to, shape.from, shape.weights),
      transposedAdjacency_(shape.zones, shape.from, shape.to, shape.weights),
      hiddenLayer_(recurrentUnits() + shape.covariates, headUnits), outputLayer_(headUnits, 1) {
    Index width = shape.channels;
    for (const int units : shape.graphLayers)
        convolutions_.push_back({.layer = PaddedLayer(std::exchange(width, units), units)});
    width = shape.channels + graphUnits();
    for (const int units : shape.lstmLayers)
        lstmLayers_.emplace_back(std::exchange(width, units), units, shape.window);
}

Index CompactNetwork::recurrentUnits() const {
    return shape_.lstmLayers.empty() ? shape_.channels + graphUnits() : shape_.lstmLayers.back();
}

const PaddedRows& CompactNetwork::inputOfLstm(std::size_t layer) const {
    return layer == 0 ? steps_ : lstmLayers_[layer - 1].outputs();
}

FloatVector CompactNetwork::drawState(Random& random) const {
    std::vector<float> state;
    for (const Convolution& convolution : convolutions_)
        convolution.layer.drawState(random, state);
    for (const LstmLayer& layer : lstmLayers_)
        layer.drawState(random, state);
    hiddenLayer_.drawState(random, state);
    outputLayer_.drawState(random, state);
    return Eigen::Map<const FloatVector>(state.data(), std::ssize(state));
}

void CompactNetwork::loadState(const FloatVector& state) {
    const float* next = state.data();
    for (Convolution& convolution : convolutions_)
        convolution.layer.loadState(next);
    for (LstmLayer& layer : lstmLayers_)
        layer.loadState(next);
    hiddenLayer_.loadState(next);
    outputLayer_.loadState(next);
}

void CompactNetwork::storeGradient(FloatVector& gradient) const {
    float* next = gradient.data();
    for (const Convolution& convolution : convolutions_)
        convolution.layer.storeGradient(next);
    for (const LstmLayer& layer : lstmLayers_)
        layer.storeGradient(next);
    hiddenLayer_.storeGradient(next);
    outputLayer_.storeGradient(next);
}

void CompactNetwork::unpack(const FloatMatrix& inputs) {
    const Index count = inputs.cols() * shape_.zones;
    const Eigen::Map<const PaddedRows> byCase(inputs.data(), count, inputs.rows() / shape_.zones);
    clearTo(steps_, shape_.window * count, paddedWidth(shape_.channels + graphUnits()));
    for (Index step = 0; step < shape_.window; ++step)
        steps_.block(step * count, 0, count, shape_.channels) =
            byCase.middleCols(step * shape_.channels, shape_.channels);
    clearTo(headInputs_, count, paddedWidth(recurrentUnits() + shape_.covariates));
    headInputs_.middleCols(recurrentUnits(), shape_.covariates) = byCase.rightCols(shape_.covariates);
}

void CompactNetwork::convolve() {
    const PaddedRows* input = &steps_;
    for (Convolution& convolution : convolutions_) {
        adjacency_.multiply(*input, convolution.spread);
        applyWithRelu(convolution.layer, convolution.spread, convolution.outputs);
        input = &convolution.outputs;
    }
    steps_.middleCols(shape_.channels, graphUnits()) = input->leftCols(graphUnits());
}

FloatMatrix CompactNetwork::forward(const FloatMatrix& inputs) {
    unpack(inputs);
    convolve();
    const PaddedRows* recurrent = &steps_;
    for (LstmLayer& layer : lstmLayers_)
        recurrent = &layer.forward(*recurrent);
    headInputs_.leftCols(recurrentUnits()) = recurrent->bottomLeftCorner(cases(), recurrentUnits());
    applyWithRelu(hiddenLayer_, headInputs_, hidden_);
    corrections_.resize(cases(), outputLayer_.outputWidth());
    outputLayer_.apply(hidden_, corrections_);

    FloatMatrix outputs(inputs.cols(), shape_.zones);
    for (Index i = 0; i < cases(); ++i) {
        const float profile = headInputs_(i, recurrentUnits());
        outputs(i / shape_.zones, i % shape_.zones) = profile + unitOfCorrection(profile) * corrections_(i, 0);
    }
    return outputs;
}

PaddedRows CompactNetwork::headBackward(const FloatMatrix& slopes) {
    PaddedRows byCorrections = zerosLike(corrections_);
    for (Index i = 0; i < cases(); ++i)
        byCorrections(i, 0) =
            slopes(i / shape_.zones, i % shape_.zones) * unitOfCorrection(headInputs_(i, recurrentUnits()));
    outputLayer_.learn(hidden_, byCorrections);
    PaddedRows byHidden = zerosLike(hidden_);
    outputLayer_.passBack(byCorrections, byHidden);
    passThroughRelu(hidden_, byHidden);
    hiddenLayer_.learn(headInputs_, byHidden);
    PaddedRows byInputs = zerosLike(headInputs_);
    hiddenLayer_.passBack(byHidden, byInputs);

    PaddedRows byRecurrent = zerosLike(inputOfLstm(lstmLayers_.size()));
    byRecurrent.bottomLeftCorner(cases(), recurrentUnits()) = byInputs.leftCols(recurrentUnits());
    return byRecurrent;
}

PaddedRows CompactNetwork::lstmBackward(PaddedRows slopes) {
    for (std::size_t layer = lstmLayers_.size(); layer-- > 0;) {
        const bool isNeeded = layer > 0 || !convolutions_.empty();
        PaddedRows byInputs = isNeeded ? zerosLike(inputOfLstm(layer)) : PaddedRows();
        lstmLayers_[layer].backward(inputOfLstm(layer), slopes, isNeeded ? &byInputs : nullptr);
        slopes = std::move(byInputs);
    }
    return slopes;
}

void CompactNetwork::graphBackward(const PaddedRows& bySteps) {
    PaddedRows slopes = zerosLike(convolutions_.back().outputs);
    slopes.leftCols(graphUnits()) = bySteps.middleCols(shape_.channels, graphUnits());
    for (std::size_t layer = convolutions_.size(); layer-- > 0;) {
        Convolution& convolution = convolutions_[layer];
        passThroughRelu(convolution.outputs, slopes);
        convolution.layer.learn(convolution.spread, slopes);
        if (layer == 0)
            return;
        PaddedRows bySpread = zerosLike(convolution.spread);
        convolution.layer.passBack(slopes, bySpread);
        transposedAdjacency_.multiply(bySpread, slopes);
    }
}

void CompactNetwork::backward(const FloatMatrix& slopes) {
    const PaddedRows bySteps = lstmBackward(headBackward(slopes));
    if (!convolutions_.empty())
        graphBackward(bySteps);
}

} // namespace wayfold
