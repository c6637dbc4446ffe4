#pragma once

#include "engine/core/matrix.h"
#include "engine/evaluate/metric.h"
#include "engine/learn/dataset.h"

namespace wayfold {

/// Every metric of the data's task over `rows`, by id. In a choice, row weights count in all but `n`. `coverage` is of
/// the interval prediction ± `halfWidths`, and missing without them.
Scores score(const Dataset& data, const Matrix& predictions, const Rows& rows, const Vector& halfWidths = {});

/// The rows' shares that stand for one grouping of a market, out of a model's predictions.
inline Vector sharesFor(const Matrix& predictions, std::size_t grouping) {
    return predictions.col(predictions.cols() > 1 ? 1 + static_cast<Index>(grouping) : 0);
}

/// The weighted share of each alternative among `rows`, as chosen and as predicted.
Vector observedShares(const Dataset& data, const Rows& rows);
Vector predictedShares(const Dataset& data, const Matrix& probabilities, const Rows& rows);

} // namespace wayfold
