#include "engine/learn/neural/padded_layer.h"

#include "engine/learn/lanes/products.h"

#include <cstring>

namespace wayfold {

void clearTo(PaddedRows& values, Index rows, Index columns) {
    values.resize(rows, columns);
    std::memset(values.data(), 0, values.size() * sizeof(float));
}

PaddedLayer::PaddedLayer(Index inputs, Index units, std::vector<float> gains, bool hasBias)
    : inputs_(inputs), units_(units), gains_(std::move(gains)), hasBias_(hasBias),
      weights_(PaddedRows::Zero(inputs, paddedWidth(units) * std::ssize(gains_))),
      transposed_(PaddedRows::Zero(weights_.cols(), paddedWidth(inputs))),
      biases_(Eigen::RowVectorXf::Zero(weights_.cols())), byWeights_(weights_), byBiases_(biases_) {}

void PaddedLayer::drawState(Random& random, std::vector<float>& state) const {
    const double spread = 1 / std::sqrt(static_cast<double>(inputs_));
    for (Index i = 0; i < outputs() * (inputs_ + hasBias_); ++i)
        state.push_back(static_cast<float>(spread * static_cast<float>(random.uniform(-1, 1))));
}

void PaddedLayer::loadState(const float*& state) {
    for (Index output = 0; output < outputs(); ++output) {
        const Index column = columnOf(output);
        const float gain = gains_[output / units_];
        for (Index input = 0; input < inputs_; ++input)
            weights_(input, column) = transposed_(column, input) = gain * *state++;
    }
    if (hasBias_)
        for (Index output = 0; output < outputs(); ++output)
            biases_[columnOf(output)] = gains_[output / units_] * *state++;
    byWeights_.setZero();
    byBiases_.setZero();
}

void PaddedLayer::storeGradient(float*& gradient) const {
    for (Index output = 0; output < outputs(); ++output) {
        const Index column = columnOf(output);
        const float gain = gains_[output / units_];
        for (Index input = 0; input < inputs_; ++input)
            *gradient++ = gain * byWeights_(input, column);
    }
    if (hasBias_)
        for (Index output = 0; output < outputs(); ++output)
            *gradient++ = gains_[output / units_] * byBiases_[columnOf(output)];
}

// The products are those of the transposes, whose columns are these rows.

void PaddedLayer::apply(const Input& x, Output y) const {
    compute(MatrixProduct<float>{
        .left = viewOf(weights_.transpose()),
        .right = viewOf(x.leftCols(inputs_).transpose()),
        .result = {.values = y.data(), .rows = y.cols(), .columns = y.rows(), .byColumn = y.rowStride()},
        .mode = hasBias_ ? ProductMode::Set : ProductMode::Add,
        .start = biases_.data()});
}

void PaddedLayer::learn(const Input& x, const Input& slopes) {
    multiplyInto(byWeights_.transpose(), slopes.transpose(), x.leftCols(inputs_), ProductMode::Add);
    static constexpr float one = 1;
    if (hasBias_)
        compute(MatrixProduct<float>{.left = viewOf(slopes.transpose()),
                                     .right = {.values = &one, .rows = slopes.rows(), .columns = 1, .byRow = 0},
                                     .result = {.values = byBiases_.data(), .rows = byBiases_.size(), .columns = 1},
                                     .mode = ProductMode::Add});
}

void PaddedLayer::passBack(const Input& slopes, Output byInputs) const {
    const Index used = columnOf(outputs() - 1) + 1;
    multiplyInto(byInputs.transpose(), transposed_.topRows(used).transpose(), slopes.leftCols(used).transpose(),
                 ProductMode::Add);
}

} // namespace wayfold
