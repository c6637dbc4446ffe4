#pragma once

#include "engine/learn/trees/tree.h"

#include <span>

namespace wayfold {

/// A row of a node, and how often it is in the sample.
struct TreeMember {
    double y = 0;
    int row = 0;
    int count = 0;
};

struct TreeTally {
    double sum = 0;
    int weight = 0;
    int rows = 0;

    void add(const TreeMember& member) { add(TreeTally{member.count * member.y, member.count, 1}); }
    void add(TreeTally other) {
        sum += other.sum;
        weight += other.weight;
        rows += other.rows;
    }
};

struct TreeSplit {
    /// Negative when there is no split.
    double gain = -1;
    int input = 0;
    /// The highest rank that goes left.
    int lastLeft = 0;
    double threshold = 0;
};

/// Finds the split of a node that lowers the squared error most.
class SplitFinder {
public:
    using Members = std::span<const TreeMember>;

    SplitFinder(const RankedInputs& inputs, const TreeOptions& options, Random& random);

    /// `whole` is the tally of `members`.
    TreeSplit best(Members members, const TreeTally& whole);

private:
    /// An input whose ranks are being counted: rank r is at `shift` + r among the tallies.
    struct Counted {
        int input = 0;
        int shift = 0;
    };

    /// A TreeTally that one instruction adds to: its sum, and its weight and rows in one number.
    using PackedTally = Eigen::Array2d;

    void drawInputs();
    bool improves(const TreeTally& left);
    void adopt(int input, int lastLeft, int firstRight);
    void tryAllPairs();
    void tryByCounting();
    void tryByMarking(int input);
    void tryOccurring(int input, int shift, int count);
    void tryBySorting(int input);
    void tryRandom(int input);

    const RankedInputs& inputs_;
    const TreeOptions& options_;
    Random& random_;

    /// Of the node at hand.
    Members members_;
    TreeTally whole_;
    TreeSplit best_;
    Rows drawn_;
    std::vector<int> lowest_;
    std::vector<int> highest_;

    std::vector<Counted> counted_;
    /// These two are all zero between uses.
    std::vector<PackedTally> tallies_;
    std::vector<std::uint64_t> marks_;
    std::vector<int> occurring_;
    std::vector<std::uint64_t> keys_;
    /// For each input, the gain of its best cut, or -1, and that cut.
    std::vector<float> gains_;
    std::vector<int> cuts_;
};

} // namespace wayfold
