#include "engine/evaluate/metrics.h"

namespace wayfold {

Scores score(const Dataset& data, const Matrix& predictions, const Rows& rows) {
    double weight = 0;
    double logLikelihood = 0;
    double hits = 0;
    for (const int row : rows) {
        const double ofChosen = predictions(row, data.chosen(row));
        weight += data.weights[row];
        logLikelihood += data.weights[row] * std::log(std::max(ofChosen, std::numeric_limits<double>::min()));
        // Alternatives that tie for the highest probability share the hit.
        if (ofChosen == predictions.row(row).maxCoeff())
            hits += data.weights[row] / static_cast<double>((predictions.row(row).array() == ofChosen).count());
    }
    return {{"n", static_cast<double>(rows.size())},
            {"log_likelihood", logLikelihood},
            {"mean_log_likelihood", logLikelihood / weight},
            {"accuracy", hits / weight}};
}

Vector observedShares(const Dataset& data, const Rows& rows) {
    Vector sums = Vector::Zero(data.choice.available.cols());
    for (const int row : rows)
        sums[data.chosen(row)] += data.weights[row];
    return sums / sums.sum();
}

Vector predictedShares(const Dataset& data, const Matrix& probabilities, const Rows& rows) {
    Vector sums = Vector::Zero(probabilities.cols());
    for (const int row : rows)
        sums += data.weights[row] * probabilities.row(row).transpose();
    return sums / sums.sum();
}

} // namespace wayfold
