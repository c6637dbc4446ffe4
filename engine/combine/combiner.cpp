#include "engine/combine/combiner.h"

namespace wayfold {

Matrix Combiner::weightsAt(const Vector& values) const {
    const std::vector<Matrix> repeats = weightsByRepeat(values);
    Matrix sum = Matrix::Zero(values.size(), repeats.front().cols());
    for (const Matrix& weights : repeats)
        sum += weights;
    return sum / static_cast<double>(repeats.size());
}

Matrix Combiner::weightsFor(const Dataset& data) const {
    return weightsAt(dependsOn().empty() ? Vector::Zero(data.rows()) : data.column(dependsOn()));
}

Matrix Combiner::combine(const Dataset& data, const std::vector<const Matrix*>& predictions) const {
    const Matrix weights = weightsFor(data);
    Matrix combined = Matrix::Zero(data.rows(), predictions.front()->cols());
    for (Index m = 0; m < weights.cols(); ++m)
        combined.array() += predictions[m]->array().colwise() * weights.col(m).array();
    return combined;
}

std::vector<Matrix> ConstantWeights::weightsByRepeat(const Vector& values) const {
    return {weights_.transpose().replicate(values.size(), 1)};
}

} // namespace wayfold
