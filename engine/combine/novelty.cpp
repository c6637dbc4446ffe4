#include "engine/combine/novelty.h"

#include "engine/learn/linear_algebra.h"

#include <algorithm>

namespace wayfold {

Novelty::Novelty(const Matrix& known, Standardiser scaling) : scaling_(std::move(scaling)) {
    const Index kept = std::min<Index>(known.rows(), 2000);
    known_ = scaling_.apply(
        pickRows(known, transformed(allRows(kept), [&](int i) { return static_cast<int>(i * known.rows() / kept); })));
}

Vector Novelty::of(const Matrix& inputs, const Progress& progress) const {
    constexpr Index rowsAtOnce = 128;
    Numbers nearest(std::min<Index>(5, known_.rows()));
    Vector novelty(inputs.rows());
    for (Index first = 0; first < inputs.rows(); first += rowsAtOnce) {
        progress.check();
        const Matrix squares = squaredDistances(
            known_, scaling_.apply(inputs.middleRows(first, std::min(rowsAtOnce, inputs.rows() - first))));
        for (Index i = 0; i < squares.cols(); ++i) {
            std::partial_sort_copy(squares.col(i).begin(), squares.col(i).end(), nearest.begin(), nearest.end());
            novelty[first + i] = toVector(nearest).cwiseMax(0).cwiseSqrt().mean();
        }
    }
    return novelty;
}

} // namespace wayfold
