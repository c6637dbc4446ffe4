#include "engine/combine/combiner.h"

namespace wayfold {

Matrix meanOf(const std::vector<Matrix>& matrices) {
    Matrix sum = Matrix::Zero(matrices.front().rows(), matrices.front().cols());
    for (const Matrix& matrix : matrices)
        sum += matrix;
    return sum / static_cast<double>(matrices.size());
}

Matrix Combiner::weightsAt(const Vector& values) const {
    return meanOf(weightsByRepeat(values));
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
