#include "engine/learn/neural/dense_network.h"
#include "engine/learn/lanes/arrays.h"
#include "engine/learn/lanes/products.h"

namespace wayfold {

DenseNetwork::DenseNetwork(Index inputs, const std::vector<int>& hidden, Index outputs, Activation activation,
                           Random& random)
    : sizes_(hidden), activation_(activation) {
    sizes_.insert(sizes_.begin(), static_cast<int>(inputs));
    sizes_.push_back(static_cast<int>(outputs));
    std::vector<float> values;
    for (std::size_t l = 1; l < sizes_.size(); ++l) {
        const double bound = 1 / std::sqrt(std::max(1, sizes_[l - 1]));
        for (int i = 0; i < (sizes_[l - 1] + 1) * sizes_[l]; ++i)
            values.push_back(static_cast<float>(random.uniform(-bound, bound)));
    }
    parameters_ = Eigen::Map<FloatVector>(values.data(), std::ssize(values));
}

void DenseNetwork::forward(Layers& layers) const {
    layers.resize(sizes_.size());
    const float* next = parameters_.data();
    for (std::size_t l = 1; l < sizes_.size(); ++l) {
        const Eigen::Map<const FloatMatrix> weights(next, sizes_[l - 1], sizes_[l]);
        const float* const biases = next + weights.size();
        next = biases + sizes_[l];
        layers[l].resize(layers[l - 1].rows(), sizes_[l]);
        multiplyInto(layers[l], layers[l - 1], weights);
        for (Index unit = 0; unit < sizes_[l]; ++unit) {
            auto values = layers[l].col(unit).array();
            if (l + 1 == sizes_.size())
                values += biases[unit];
            else if (activation_ == Activation::Tanh)
                squash(spanOf(values), biases[unit]);
            else
                values = (values + biases[unit]).max(0.0F);
        }
    }
}

void DenseNetwork::backward(const Layers& layers, FloatMatrix& slope, float l2, FloatVector& gradient) const {
    gradient.resize(parameters_.size());
    Index offset = parameters_.size();
    FloatMatrix earlier;
    for (std::size_t l = sizes_.size() - 1; l > 0; --l) {
        const Index inputs = sizes_[l - 1];
        const Index units = sizes_[l];
        offset -= (inputs + 1) * units;
        const Eigen::Map<const FloatMatrix> weights(parameters_.data() + offset, inputs, units);
        Eigen::Map<FloatMatrix> byWeight(gradient.data() + offset, inputs, units);
        byWeight = l2 * weights;
        multiplyInto(byWeight, layers[l - 1].transpose(), slope, ProductMode::Add);
        for (Index unit = 0; unit < units; ++unit)
            gradient[offset + inputs * units + unit] = sumOfValues(spanOf(slope.col(unit)));
        if (l == 1)
            break;
        earlier.resize(slope.rows(), inputs);
        multiplyInto(earlier, slope, weights.transpose());
        if (activation_ == Activation::Tanh)
            passThroughTanh(spanOf(earlier), layers[l - 1].data());
        else // 1 where the unit is active and 0 where it is not, in a form that vectorises.
            earlier.array() *= (layers[l - 1].array() * 1e30F).min(1.0F);
        slope.swap(earlier);
    }
}

Matrix DenseNetwork::outputs(const Matrix& inputs) const {
    constexpr Index block = 512;
    Matrix all(inputs.rows(), sizes_.back());
    Layers layers(1);
    for (Index first = 0; first < inputs.rows(); first += block) {
        // Always a whole block, so that a row's rounding does not depend on how many rows come with it.
        const Index count = std::min(block, inputs.rows() - first);
        layers[0].setZero(block, inputs.cols());
        layers[0].topRows(count) = inputs.middleRows(first, count).cast<float>();
        forward(layers);
        all.middleRows(first, count) = layers.back().topRows(count).cast<double>();
    }
    return all;
}

void softmaxRows(FloatMatrix& values) {
    Eigen::ArrayXf across = values.rowwise().maxCoeff();
    values.array().colwise() -= across;
    exponentiate(spanOf(values), 0.0F, -60.0F);
    across = values.rowwise().sum().array().inverse();
    values.array().colwise() *= across;
}

} // namespace wayfold
