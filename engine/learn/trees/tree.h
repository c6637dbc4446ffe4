#pragma once

#include "engine/core/archive.h"
#include "engine/core/matrix.h"
#include "engine/core/parameters.h"
#include "engine/core/progress.h"
#include "engine/core/random.h"

namespace wayfold {

struct TreeOptions {
    /// 0 for no limit.
    int maxDepth = 0;
    int minLeaf = 1;
    double columnShare = 1;
    /// One random threshold for each input instead of the best (extra trees).
    bool randomThresholds = false;

    void describe(Binder& binder);
};

/// The inputs as ranks among their distinct values, so that a split is found by counting rather than sorting.
struct RankedInputs {
    explicit RankedInputs(const Eigen::Ref<const Matrix>& x);

    /// Inputs that one vector instruction takes.
    static constexpr int lanes = 8;

    const int* ranksOf(int row) const { return &ranks[static_cast<std::size_t>(row) * width]; }

    /// For each input, its distinct values in rising order.
    std::vector<Numbers> values;
    /// Row after row, the positions among those, padded with zeros to a `width` of whole lanes.
    int width;
    std::vector<int> ranks;
};

/// A regression tree (CART) that minimises squared error. Every threshold between two distinct values is tried.
class Tree {
public:
    struct Node {
        /// The threshold, or a leaf's prediction.
        double value = 0;
        int input = 0;
        /// Taken when the input is at most the threshold; the other child follows it. 0 in a leaf.
        int left = 0;
    };

    /// Up to this size, trying every split on several rows at once beats leading each row down its own path.
    static constexpr int fewNodes = 127;

    Tree() = default;
    /// `counts` says how often each row is in the sample.
    Tree(const RankedInputs& inputs, const Vector& y, const std::vector<int>& counts, const TreeOptions& options,
         Random& random, const Progress& progress);

    /// Adds factor × prediction to `sums`. `byRow` is inputs × rows.
    void addPredictions(const Matrix& byRow, double factor, Vector& sums) const;
    bool isSmall() const { return std::ssize(nodes_) <= fewNodes; }
    /// The same for a small tree, where `x` is rows × inputs.
    void addPredictionsOfSmall(const Eigen::Ref<const Matrix>& x, double factor, double* sums) const;
    void serialize(Archive& archive) { archive(nodes_); }

private:
    std::vector<Node> nodes_;
};

} // namespace wayfold
