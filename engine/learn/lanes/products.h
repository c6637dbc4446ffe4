#pragma once

#include <cstddef>
#include <cstdint>

// Matrix products in the widest instructions that the processor has. Eigen's own are those of the oldest.
namespace wayfold {

/// A matrix that lies elsewhere.
template <class Scalar>
struct MatrixView {
    Scalar* values = nullptr;
    std::ptrdiff_t rows = 0;
    std::ptrdiff_t columns = 0;
    std::ptrdiff_t byRow = 1;
    std::ptrdiff_t byColumn = 0;

    Scalar* at(std::ptrdiff_t row, std::ptrdiff_t column) const { return values + row * byRow + column * byColumn; }
};

/// Of an Eigen matrix, or of a block or the transpose of one.
template <class Dense>
MatrixView<const typename Dense::Scalar> viewOf(const Dense& matrix) {
    return {matrix.data(), matrix.rows(), matrix.cols(), matrix.rowStride(), matrix.colStride()};
}

enum class ProductMode : std::uint8_t { Set, Add, Subtract };

template <class Scalar>
struct MatrixProduct {
    MatrixView<const Scalar> left;
    MatrixView<const Scalar> right;
    /// Each of its columns lies in one piece.
    MatrixView<Scalar> result;
    ProductMode mode = ProductMode::Set;
    /// Leaves the result as it is above its diagonal.
    bool isLowerOnly = false;
    /// Where the result is set, each of its columns starts as this and not as zeros. May be null.
    const Scalar* start = nullptr;
};

void compute(const MatrixProduct<double>& product);
void compute(const MatrixProduct<float>& product);

/// Puts left × right into `result`, which has its size already. An entry's rounding does not depend on its place.
template <class Result, class Left, class Right>
void multiplyInto(Result&& result, const Left& left, const Right& right, ProductMode mode = ProductMode::Set,
                  bool isLowerOnly = false) {
    compute(MatrixProduct<typename Left::Scalar>{viewOf(left),
                                                 viewOf(right),
                                                 {result.data(), result.rows(), result.cols(), 1, result.colStride()},
                                                 mode,
                                                 isLowerOnly});
}

} // namespace wayfold
