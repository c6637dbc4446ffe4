#include "engine/learn/trees/tree.h"

#include "engine/learn/trees/split_finder.h"

#include <algorithm>
#include <array>
#include <hwy/base.h>

namespace wayfold {

namespace {

/// Moves the items that go left to the front, without a branch, and counts them. Rows stay in order, as in memory.
template <class Item, class Test>
std::size_t splitStably(std::span<Item> items, std::vector<Item>& spare, const Test& goesLeft) {
    std::size_t lefts = 0;
    std::size_t rights = 0;
    for (const Item item : items) {
        const bool left = goesLeft(item);
        items[lefts] = item;
        spare[rights] = item;
        lefts += left;
        rights += !left;
    }
    for (std::size_t i = 0; i < rights; ++i)
        items[lefts + i] = spare[i];
    return lefts;
}

} // namespace

void TreeOptions::describe(Binder& binder) {
    binder.add("max_depth", maxDepth, tr("Tree depth"), tr("The most splits from the root to a leaf; 0 sets no limit."))
        .range(0, 1000)
        .whenEmpty(tr("No limit"));
    binder.add("min_leaf", minLeaf, tr("Rows in a leaf"), tr("At least this many. More gives smoother trees."))
        .range(1, 1'000'000)
        .searched(1, 50);
    binder
        .add("colsample", columnShare, tr("Share of columns"), tr("The share of the inputs that each split looks at."))
        .range(0.001, 1)
        .searched(0.3, 1);
}

RankedInputs::RankedInputs(const Eigen::Ref<const Matrix>& x)
    : width(static_cast<int>((x.cols() + lanes - 1) / lanes * lanes)), ranks(width * x.rows()) {
    for (Index k = 0; k < x.cols(); ++k) {
        Numbers& distinct = values.emplace_back(sorted(toNumbers(x.col(k))));
        distinct.erase(std::unique(distinct.begin(), distinct.end()), distinct.end());
        distinct.shrink_to_fit();
        for (Index row = 0; row < x.rows(); ++row)
            ranks[row * width + k] =
                static_cast<int>(std::lower_bound(distinct.begin(), distinct.end(), x(row, k)) - distinct.begin());
    }
}

Tree::Tree(const RankedInputs& inputs, const Vector& y, const std::vector<int>& counts, const TreeOptions& options,
           Random& random, const Progress& progress)
    : nodes_(1) {
    std::vector<TreeMember> sample;
    for (int row = 0; row < std::ssize(counts); ++row)
        if (counts[row] > 0)
            sample.push_back({y[row], row, counts[row]});
    std::vector<TreeMember> rightSide(sample.size());
    SplitFinder finder(inputs, options, random);
    struct Pending {
        int node;
        std::span<TreeMember> members;
        int depth;
    };
    for (std::vector<Pending> stack = {{0, sample, 0}}; !stack.empty();) {
        const auto [node, members, depth] = stack.back();
        stack.pop_back();
        if (node % 64 == 0 || members.size() > 1000)
            progress.check();
        TreeTally whole;
        bool mixed = false;
        for (const TreeMember& member : members) {
            whole.add(member);
            mixed |= member.y != members.front().y;
        }
        nodes_[node].value = whole.sum / whole.weight;
        if (!mixed || (options.maxDepth > 0 && depth == options.maxDepth) || whole.rows < 2 * options.minLeaf)
            continue;
        const TreeSplit split = finder.best(members, whole);
        if (split.gain < 0)
            continue;
        const std::size_t lefts = splitStably(members, rightSide, [&](const TreeMember& member) {
            return inputs.ranksOf(member.row)[split.input] <= split.lastLeft;
        });
        const int left = static_cast<int>(nodes_.size());
        nodes_[node] = {split.threshold, split.input, left};
        nodes_.resize(left + 2);
        stack.push_back({left + 1, members.subspan(lefts), depth + 1});
        stack.push_back({left, members.first(lefts), depth + 1});
    }
    nodes_.shrink_to_fit();
}

void Tree::addPredictions(const Matrix& byRow, double factor, Vector& sums) const {
    // A few rows go down side by side, so that none waits for memory alone. A row stays in its leaf without a branch.
    constexpr int abreast = 16;
    const Index lastRow = byRow.cols() - 1;
    for (Index first = 0; first <= lastRow; first += abreast) {
        std::array<const double*, abreast> inputs;
        for (int i = 0; i < abreast; ++i)
            inputs[i] = byRow.col(std::min(first + i, lastRow)).data();
        std::array<int, abreast> at{};
        for (int moved = nodes_.front().left; moved != 0;) {
            moved = 0;
            HWY_UNROLL(16)
            for (int i = 0; i < abreast; ++i) {
                const Node& node = nodes_[at[i]];
                const int child = node.left + static_cast<int>(!(inputs[i][node.input] <= node.value));
                const int staysMask = -static_cast<int>(node.left == 0);
                at[i] = (at[i] & staysMask) | (child & ~staysMask);
                moved |= node.left;
            }
        }
        for (int i = 0; i < abreast && first + i <= lastRow; ++i)
            sums[first + i] += factor * nodes_[at[i]].value;
    }
}

} // namespace wayfold
