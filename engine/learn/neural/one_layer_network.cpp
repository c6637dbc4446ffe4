#include "engine/learn/neural/one_layer_network.h"

#include "engine/learn/lanes/arrays.h"
#include "engine/learn/linear_algebra.h"

namespace wayfold {
namespace {

/// Rows × units.
Matrix activationsOf(const Vector& weights, const Matrix& x) {
    const Index units = (weights.size() - 1) / (x.cols() + 2);
    const Eigen::Map<const Matrix> layer(weights.data(), x.cols() + 1, units);
    // tanh x = 1 − 2 / (1 + exp 2x).
    Matrix powers = 2 * (product(x, layer.topRows(x.cols())).rowwise() + layer.row(x.cols()));
    exponentiate(spanOf(powers), 0, -100);
    return 1 - 2 / (1 + powers.array());
}

} // namespace

Vector OneLayerNetwork::outputs(const Vector& weights, const Matrix& x) {
    const Matrix hidden = activationsOf(weights, x);
    return product(hidden, weights.tail(hidden.cols() + 1).head(hidden.cols())).array() + weights[weights.size() - 1];
}

Matrix OneLayerNetwork::jacobian(const Vector& weights, const Matrix& x) {
    const Matrix hidden = activationsOf(weights, x);
    const Index stride = x.cols() + 1;
    const Index firstOutput = hidden.cols() * stride;
    Matrix slopes = Matrix::Ones(x.rows(), weights.size());
    for (Index unit = 0; unit < hidden.cols(); ++unit) {
        const Vector bySum = weights[firstOutput + unit] * (1 - hidden.col(unit).array().square());
        slopes.middleCols(unit * stride, x.cols()) = x.array().colwise() * bySum.array();
        slopes.col(unit * stride + x.cols()) = bySum;
    }
    slopes.middleCols(firstOutput, hidden.cols()) = hidden;
    return slopes.transpose();
}

} // namespace wayfold
