#include "engine/evaluate/metrics.h"

#include "engine/learn/regress/errors.h"
#include "engine/learn/shares/share_loss.h"

namespace wayfold {

namespace {

Scores regressionScores(const Eigen::ArrayXd& actual, const Eigen::ArrayXd& predicted,
                        const Eigen::ArrayXd& halfWidths) {
    const auto n = static_cast<double>(actual.size());

    const auto share = [n](const auto& holds) { return static_cast<double>(holds.count()) / n; };
    const Eigen::ArrayXd errors = (predicted - actual).abs();
    const Eigen::ArrayXd roundedErrors = (predicted.round() - actual.round()).abs();
    Scores scores = regressionErrors(actual, predicted);
    scores.insert(scores.end(),
                  {{"exact_minute", share(roundedErrors == 0)},
                   {"within_minute", share(roundedErrors <= 1)},
                   {"coverage", halfWidths.allFinite() ? share(errors <= halfWidths * (1 + 1e-12)) : missing},
                   {"half_width", halfWidths.mean()}});
    return scores;
}

Scores marketScores(const Dataset& data, const Matrix& predictions, const Rows& rows) {
    const double sales = pickRows(data.target, rows).sum();
    Scores scores = {{"n", sales}};
    if (predictions.cols() == 1) {
        const double logLikelihood = salesLogLikelihood(data, predictions, rows);
        scores.insert(scores.end(),
                      {{"log_likelihood", logLikelihood}, {"mean_log_likelihood", logLikelihood / sales}});
    }
    for (std::size_t g = 0; const ShareGrouping& grouping : data.market.groupings)
        scores.emplace_back(grouping.metric, shareError(data, grouping, sharesFor(predictions, g++), rows));
    return scores;
}

} // namespace

Scores score(const Dataset& data, const Matrix& predictions, const Rows& rows, const Vector& halfWidths) {
    if (!data.market.periods.empty())
        return marketScores(data, predictions, rows);
    if (!data.isChoice()) {
        Scores scores = regressionScores(pickRows(data.target, rows), pickRows(predictions, rows).col(0),
                                         halfWidths.size() > 0 ? pickRows(halfWidths, rows)
                                                               : Vector::Constant(std::ssize(rows), missing));
        if (data.isAmount)
            std::erase_if(scores, [](const auto& entry) { return entry.first.ends_with("_minute"); });
        return scores;
    }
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
    return {{"n", data.choice.areCounts ? weight : static_cast<double>(rows.size())},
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
