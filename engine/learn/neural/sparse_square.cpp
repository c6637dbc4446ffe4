#include "engine/learn/neural/sparse_square.h"

namespace wayfold {

SparseSquare::SparseSquare(int size, const std::vector<int>& rows, const std::vector<int>& columns,
                           const std::vector<float>& values)
    : rows_(size) {
    for (std::size_t i = 0; i < values.size(); ++i)
        rows_.at(rows[i]).push_back({columns[i], values[i]});
}

[[gnu::flatten]] void SparseSquare::multiply(const PaddedRows& blocks, PaddedRows& products) const {
    products.resize(blocks.rows(), blocks.cols());
    for (Index first = 0; first < blocks.rows(); first += std::ssize(rows_)) {
        for (Index row = 0; row < std::ssize(rows_); ++row) {
            for (Index column = 0; column < blocks.cols(); column += chunkWidth) {
                Chunk sum = Chunk::Zero();
                for (const Entry& entry : rows_[row])
                    sum += entry.value * chunkAt(blocks, first + entry.column, column);
                chunkAt(products, first + row, column) = sum;
            }
        }
    }
}

} // namespace wayfold
