#include "engine/learn/neural/padded_layer.h"

#include <array>
#include <cstring>

namespace wayfold {
namespace {

#ifdef __AVX__
constexpr Index floatsAtOnce = 8;
#else
constexpr Index floatsAtOnce = 4;
#endif
using Floats [[gnu::vector_size(floatsAtOnce * sizeof(float))]] = float;

/// start + left × right, where left is rows × depth, and right is depth × the width of the result, row by row.
struct PaddedProduct {
    const float* left = nullptr;
    Index leftByRow = 0;
    Index leftByDepth = 0;
    Index depth = 0;
    const float* right = nullptr;
    /// One row for all. Without it, the product is added to the result.
    const float* start = nullptr;
};

Floats loadFloats(const float* values) {
    Floats floats;
    std::memcpy(&floats, values, sizeof floats);
    return floats;
}

void storeFloats(Floats floats, float* values) {
    std::memcpy(values, &floats, sizeof floats);
}

/// `Height` rows of the result. Six rows of two vectors each fill the registers, and hide the latency of a sum.
template <int Height>
void multiplyRows(const PaddedProduct& product, Index firstRow, PaddedLayer::Output& result) {
    const Index width = result.cols();
    for (Index column = 0; column < width; column += 2 * floatsAtOnce) {
        std::array<Floats, Height> first;
        std::array<Floats, Height> second;
#pragma GCC unroll 6
        for (int i = 0; i < Height; ++i) {
            const float* start = product.start ? product.start + column : &result(firstRow + i, column);
            first[i] = loadFloats(start);
            second[i] = loadFloats(start + floatsAtOnce);
        }
        const float* left = product.left + firstRow * product.leftByRow;
        const float* right = product.right + column;
        for (Index k = 0; k < product.depth; ++k, left += product.leftByDepth, right += width) {
            const Floats rightFirst = loadFloats(right);
            const Floats rightSecond = loadFloats(right + floatsAtOnce);
#pragma GCC unroll 6
            for (int i = 0; i < Height; ++i) {
                first[i] += left[i * product.leftByRow] * rightFirst;
                second[i] += left[i * product.leftByRow] * rightSecond;
            }
        }
#pragma GCC unroll 6
        for (int i = 0; i < Height; ++i) {
            storeFloats(first[i], &result(firstRow + i, column));
            storeFloats(second[i], &result(firstRow + i, column + floatsAtOnce));
        }
    }
}

/// Of one chunk's columns, whose rows lie `stride` apart.
[[gnu::flatten]] void addColumnSums(const float* values, Index rows, Index stride, Eigen::Map<Chunk> sums) {
    Chunk own = Chunk::Zero();
    for (Index row = 0; row < rows; ++row)
        own += Eigen::Map<const Chunk>(values + row * stride);
    sums += own;
}

void multiplyPadded(const PaddedProduct& product, PaddedLayer::Output& result) {
    static constexpr std::array ofHeight = {multiplyRows<1>, multiplyRows<2>, multiplyRows<3>,
                                            multiplyRows<4>, multiplyRows<5>, multiplyRows<6>};
    for (Index row = 0; row < result.rows();) {
        const Index left = result.rows() - row;
        const Index height = left <= 6 ? left : left <= 9 ? 4 : 6; // Fewer than four rows wait for their sums.
        ofHeight[height - 1](product, row, result);
        row += height;
    }
}

} // namespace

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

void PaddedLayer::apply(const Input& x, Output y) const {
    multiplyPadded({.left = x.data(),
                    .leftByRow = x.outerStride(),
                    .leftByDepth = 1,
                    .depth = inputs_,
                    .right = weights_.data(),
                    .start = hasBias_ ? biases_.data() : nullptr},
                   y);
}

void PaddedLayer::learn(const Input& x, const Input& slopes) {
    Output byWeights(byWeights_);
    multiplyPadded(
        {.left = x.data(), .leftByRow = 1, .leftByDepth = x.outerStride(), .depth = x.rows(), .right = slopes.data()},
        byWeights);
    if (hasBias_)
        for (Index column = 0; column < slopes.cols(); column += chunkWidth)
            addColumnSums(slopes.data() + column, slopes.rows(), slopes.cols(), Eigen::Map<Chunk>(&byBiases_[column]));
}

void PaddedLayer::passBack(const Input& slopes, Output byInputs) const {
    multiplyPadded({.left = slopes.data(),
                    .leftByRow = slopes.outerStride(),
                    .leftByDepth = 1,
                    .depth = columnOf(outputs() - 1) + 1,
                    .right = transposed_.data()},
                   byInputs);
}

} // namespace wayfold
