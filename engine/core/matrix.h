#pragma once

#include "engine/core/numbers.h"

#include <Eigen/Core>

namespace wayfold {

using Index = Eigen::Index;
using Matrix = Eigen::MatrixXd;
using Vector = Eigen::VectorXd;

inline Vector toVector(const Numbers& values) {
    return Eigen::Map<const Vector>(values.data(), std::ssize(values));
}

inline Numbers toNumbers(const Vector& values) {
    return {values.data(), values.data() + values.size()};
}

/// The given rows. Eigen's own indexing copies the list of rows for every column.
template <class Dense>
Dense pickRows(const Dense& values, const Rows& rows) {
    Dense picked(std::ssize(rows), values.cols());
    for (Index column = 0; column < values.cols(); ++column)
        for (Index i = 0; i < picked.rows(); ++i)
            picked(i, column) = values(rows[i], column);
    return picked;
}

} // namespace wayfold
