#include "engine/kinds/choice/views/share_sums.h"

namespace wayfold {

ShareSums::ShareSums(const ChoiceRun& run, const std::string& model, const Rows& groups, int count)
    : observed(Matrix::Zero(count, run.plan.data().choice.available.cols())), modelled(observed) {
    const Dataset& data = run.plan.data();
    const Matrix& predictions = run.book.contender(model).predictions;
    Vector squares = Vector::Zero(count);
    for (const int row : rowsWhere(data.rows(), [&](int i) { return groups[i] >= 0; })) {
        const double weight = data.weights[row];
        observed(groups[row], data.chosen(row)) += weight;
        modelled.row(groups[row]) += weight * predictions.row(row);
        squares[groups[row]] += data.choice.areCounts ? weight : weight * weight;
    }
    weights = observed.rowwise().sum();
    choices = (weights.array() > 0).select(weights.array().square() / squares.array(), 0);
}

} // namespace wayfold
