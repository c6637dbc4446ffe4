#include "engine/combine/combiner.h"

#include "engine/learn/linear_algebra.h"
#include "engine/learn/shares/share_loss.h"

namespace wayfold {

MemberPredictions::MemberPredictions(const Strings& members, const std::function<Matrix(const std::string&)>& predict) {
    values_.reserve(members.size());
    for (const std::string& member : members)
        pointers_.push_back(&values_.emplace_back(predict(member)));
}

Matrix meanOf(const std::vector<Matrix>& matrices) {
    return sumOfMatrices(matrices) / static_cast<double>(matrices.size());
}

Matrix Combiner::weightsAt(const Vector& values) const {
    return meanOf(weightsByRepeat(values));
}

Matrix Combiner::weightsFor(const Dataset& data) const {
    return weightsAt(dependsOn().empty() ? Vector::Zero(data.rows()) : data.column(dependsOn()));
}

Matrix Combiner::combine(const Dataset& data, const std::vector<const Matrix*>& predictions) const {
    const Matrix weights = weightsGiven(data, predictions);
    Index columns = 0;
    for (const Matrix* member : predictions)
        columns = std::max(columns, member->cols());
    Matrix combined = Matrix::Zero(data.rows(), columns);
    for (Index m = 0; m < weights.cols(); ++m)
        for (Index j = 0; j < columns; ++j)
            combined.col(j) +=
                predictions[m]->col(std::min(j, predictions[m]->cols() - 1)).cwiseProduct(weights.col(m));
    if (!data.market.periods.empty() && columns > 1)
        makeSharesAddUp(data.market.periods, combined);
    return combined;
}

std::vector<Matrix> ConstantWeights::weightsByRepeat(const Vector& values) const {
    return {weights_.transpose().replicate(values.size(), 1)};
}

} // namespace wayfold
