#include "engine/learn/trees/tree.h"

#include <span>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/learn/trees/tree_lanes.cpp"
#include "engine/learn/lanes/each_target.h"

#include "engine/learn/lanes/lanes.h"

HWY_BEFORE_NAMESPACE();
namespace wayfold::HWY_NAMESPACE {
namespace {

/// From the leaves up, each node takes the value of one of its children, which come after it.
template <int Width>
HWY_INLINE void addBlock(std::span<const Tree::Node> nodes, const double* x, Index stride, double factor,
                         double* sums) {
    std::array<std::array<Lanes, Width>, Tree::fewNodes> values;
    for (Index n = std::ssize(nodes) - 1; n >= 0; --n) {
        const Tree::Node node = nodes[n];
        WAYFOLD_UNROLL
        for (Index i = 0; i < Width; ++i)
            values[n][i] = node.left == 0 ? Lanes(node.value)
                                          : choose(Lanes::load(x + node.input * stride + i * laneCount) <= node.value,
                                                   values[node.left][i], values[node.left + 1][i]);
    }
    for (Index i = 0; i < Width; ++i)
        (Lanes::load(sums + i * laneCount) + factor * values[0][i]).store(sums + i * laneCount);
}

void addAllRows(std::span<const Tree::Node> nodes, const Eigen::Ref<const Matrix>& x, double factor, double* sums) {
    constexpr Index width = 4;
    Index row = 0;
    for (; row + width * laneCount <= x.rows(); row += width * laneCount)
        addBlock<width>(nodes, x.data() + row, x.outerStride(), factor, sums + row);
    for (; row < x.rows(); ++row) {
        Tree::Node node = nodes.front();
        while (node.left != 0)
            node = nodes[node.left + (x(row, node.input) <= node.value ? 0 : 1)];
        sums[row] = (sums[row] + Lanes(factor) * node.value)[0]; // Rounded as the others are.
    }
}

} // namespace
} // namespace wayfold::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace wayfold {

HWY_EXPORT(addAllRows);

void Tree::addPredictionsOfSmall(const Eigen::Ref<const Matrix>& x, double factor, double* sums) const {
    HWY_DYNAMIC_DISPATCH(addAllRows)(nodes_, x, factor, sums);
}

} // namespace wayfold
#endif
