#include "engine/learn/neural/sparse_square.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/learn/neural/sparse_square_lanes.cpp"
#include "engine/learn/lanes/each_target.h"

#include "engine/learn/lanes/lanes.h"

HWY_BEFORE_NAMESPACE();
namespace wayfold::HWY_NAMESPACE {
namespace {

void multiplyBlock(const SparseSquare::Entries& entries, const float* block, Index width, float* product) {
    for (const std::vector<SparseSquare::Entry>& row : entries) {
        for (Index column = 0; column < width; column += Floats::count, product += Floats::count) {
            Floats sum{};
            for (const SparseSquare::Entry& entry : row)
                sum += entry.value * Floats::load(block + entry.column * width + column);
            sum.store(product);
        }
    }
}

} // namespace
} // namespace wayfold::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace wayfold {

HWY_EXPORT(multiplyBlock);

SparseSquare::SparseSquare(int size, const std::vector<int>& rows, const std::vector<int>& columns,
                           const std::vector<float>& values)
    : rows_(size) {
    for (std::size_t i = 0; i < values.size(); ++i)
        rows_.at(rows[i]).push_back({columns[i], values[i]});
}

void SparseSquare::multiply(const PaddedRows& blocks, PaddedRows& products) const {
    products.resize(blocks.rows(), blocks.cols());
    for (Index first = 0; first < blocks.rows(); first += std::ssize(rows_))
        HWY_DYNAMIC_DISPATCH(multiplyBlock)(rows_, &blocks(first, 0), blocks.cols(), &products(first, 0));
}

} // namespace wayfold
#endif
