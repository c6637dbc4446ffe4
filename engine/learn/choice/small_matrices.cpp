#include "engine/learn/choice/small_matrices.h"

#include <array>
#include <utility>

namespace wayfold {
namespace {

// Four alternatives fill the processor's vectors, so that size has code of its own.

template <int Height, int Width>
[[gnu::flatten]] SmallMatrix sandwichedOfSize(const SmallMatrix& outer, const SmallMatrix& inner) {
    const Eigen::Map<const Eigen::Matrix<double, Height, Width>> around(outer.data());
    const Eigen::Matrix<double, Height, Width> right =
        Eigen::Map<const Eigen::Matrix<double, Height, Height>>(inner.data()) * around;
    const Eigen::Matrix<double, Width, Height> turned = around.transpose();
    SmallMatrix result(Width, Width);
    Eigen::Map<Eigen::Matrix<double, Width, Width>>(result.data()).noalias() = turned * right;
    return result;
}

/// One rotation that makes the entry (p, q) zero. False when it is as good as zero already.
template <class Square>
bool rotateAway(Square& matrix, Square& vectors, Index p, Index q) {
    const double link = matrix(p, q);
    if (std::abs(link) <= 1e-15 * (std::abs(matrix(p, p)) + std::abs(matrix(q, q))))
        return false;
    const double half = (matrix(q, q) - matrix(p, p)) / 2;
    const double radius = std::sqrt(half * half + link * link);
    const double adjacent = half + std::copysign(radius, half);
    const double length = std::copysign(1 / std::sqrt(2 * radius * std::abs(adjacent)), half);
    const double cosine = adjacent * length;
    const double sine = link * length;
    const double shift = link * link / adjacent;
    const double lowered = matrix(p, p) - shift;
    const double raised = matrix(q, q) + shift;
    const Index size = matrix.rows();
#pragma GCC unroll 4
    for (Index i = 0; i < size; ++i) {
        if (i == p || i == q)
            continue;
        const double first = matrix(i, p);
        const double second = matrix(i, q);
        matrix(i, p) = matrix(p, i) = cosine * first - sine * second;
        matrix(i, q) = matrix(q, i) = sine * first + cosine * second;
    }
    matrix(p, p) = lowered;
    matrix(q, q) = raised;
    matrix(p, q) = matrix(q, p) = 0;
    const auto first = vectors.col(p).eval();
    vectors.col(p) = cosine * first - sine * vectors.col(q);
    vectors.col(q) = sine * first + cosine * vectors.col(q);
    return true;
}

template <class Square>
[[gnu::flatten]] void diagonaliseAs(const SmallMatrix& symmetric, SmallMatrix& vectors, SmallVector& values) {
    constexpr int mostSweeps = 30; // Only a missing value gets there.
    Square matrix = symmetric;
    Square basis = Square::Identity(matrix.rows(), matrix.cols());
    bool hasTurned = true;
    for (int sweep = 0; sweep < mostSweeps && hasTurned; ++sweep) {
        hasTurned = false;
        if constexpr (Square::RowsAtCompileTime == 4) {
            // Each two of these share no row, so the processor works on both at once.
            static constexpr std::array<std::pair<Index, Index>, 6> pairs = {
                {{0, 1}, {2, 3}, {0, 2}, {1, 3}, {0, 3}, {1, 2}}};
#pragma GCC unroll 6
            for (const auto& [p, q] : pairs)
                hasTurned |= rotateAway(matrix, basis, p, q);
        } else {
            for (Index q = 1; q < matrix.rows(); ++q)
                for (Index p = 0; p < q; ++p)
                    hasTurned |= rotateAway(matrix, basis, p, q);
        }
    }
    vectors = basis;
    values = matrix.diagonal();
}

} // namespace

SmallMatrix sandwiched(const SmallMatrix& outer, const SmallMatrix& inner) {
    if (outer.rows() == 4 && outer.cols() == 4)
        return sandwichedOfSize<4, 4>(outer, inner);
    if (outer.rows() == 4 && outer.cols() == 3)
        return sandwichedOfSize<4, 3>(outer, inner);
    if (outer.rows() == 3 && outer.cols() == 4)
        return sandwichedOfSize<3, 4>(outer, inner);
    const SmallMatrix right = inner.lazyProduct(outer);
    return outer.transpose().lazyProduct(right);
}

void diagonalise(const SmallMatrix& symmetric, SmallMatrix& vectors, SmallVector& values) {
    if (symmetric.rows() == 4)
        diagonaliseAs<Eigen::Matrix4d>(symmetric, vectors, values);
    else
        diagonaliseAs<SmallMatrix>(symmetric, vectors, values);
}

} // namespace wayfold
