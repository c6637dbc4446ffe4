#include "engine/learn/trees/tree.h"

#include <algorithm>
#include <array>

namespace wayfold {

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

RankedInputs::RankedInputs(const Eigen::Ref<const Matrix>& x) {
    for (Index k = 0; k < x.cols(); ++k) {
        Numbers& distinct = values.emplace_back(sorted(toNumbers(x.col(k))));
        distinct.erase(std::unique(distinct.begin(), distinct.end()), distinct.end());
        std::vector<int>& ofRow = ranks.emplace_back(x.rows());
        for (Index row = 0; row < x.rows(); ++row)
            ofRow[row] =
                static_cast<int>(std::lower_bound(distinct.begin(), distinct.end(), x(row, k)) - distinct.begin());
    }
}

class Tree::Grower {
public:
    Grower(const RankedInputs& inputs, const Vector& y, const std::vector<int>& counts, const TreeOptions& options,
           Random& random)
        : inputs_(inputs), options_(options), random_(random), order_(allRows(std::ssize(inputs.ranks))) {
        for (int row = 0; row < std::ssize(counts); ++row)
            if (counts[row] > 0)
                members_.push_back({y[row], row, counts[row]});
        std::size_t mostValues = 0;
        for (const Numbers& values : inputs.values)
            mostValues = std::max(mostValues, values.size());
        tallies_.resize(mostValues);
        ranks_.resize(members_.size());
    }

    std::vector<Node> grow(const Progress& progress) {
        struct Pending {
            int node;
            std::span<Member> members;
            int depth;
        };
        std::vector<Node> nodes(1);
        for (std::vector<Pending> stack = {{0, members_, 0}}; !stack.empty();) {
            progress.check();
            const auto [node, members, depth] = stack.back();
            stack.pop_back();
            whole_ = {};
            bool pure = true;
            for (const Member& member : members) {
                whole_.add(member);
                pure = pure && member.y == members.front().y;
            }
            nodes[node].value = whole_.sum / whole_.weight;
            if (pure || (options_.maxDepth > 0 && depth == options_.maxDepth) || whole_.rows < 2 * options_.minLeaf ||
                !findSplit(members))
                continue;
            const std::vector<int>& ranks = inputs_.ranks[best_.input];
            const auto leftSize = std::partition(members.begin(), members.end(),
                                                 [&](const Member& m) { return ranks[m.row] <= best_.lastLeft; }) -
                                  members.begin();
            const int left = static_cast<int>(nodes.size());
            nodes[node] = {best_.threshold, best_.input, left};
            nodes.resize(left + 2);
            stack.push_back({left + 1, members.subspan(leftSize), depth + 1});
            stack.push_back({left, members.first(leftSize), depth + 1});
        }
        nodes.shrink_to_fit();
        return nodes;
    }

private:
    struct Member {
        double y;
        int row;
        int count;
    };
    struct Tally {
        double sum = 0;
        int weight = 0;
        int rows = 0;

        void add(const Member& member) { add(Tally{member.count * member.y, member.count, 1}); }
        void add(Tally other) {
            sum += other.sum;
            weight += other.weight;
            rows += other.rows;
        }
    };
    struct Split {
        double gain = -1;
        int input = 0;
        int lastLeft = 0;
        double threshold = 0;
    };

    /// Looks at inputs in random order, so that ties fall at random, until enough of them were not constant.
    bool findSplit(std::span<const Member> members) {
        best_ = {};
        const int inputs = static_cast<int>(order_.size());
        int wanted = std::max(1, static_cast<int>(options_.columnShare * inputs));
        for (int i = 0; i < inputs && wanted > 0; ++i) {
            std::swap(order_[i], order_[i + random_.below(inputs - i)]);
            const int input = order_[i];
            const int* const ofRow = inputs_.ranks[input].data();
            int low = std::numeric_limits<int>::max();
            int high = 0;
            for (std::size_t m = 0; m < members.size(); ++m) {
                const int rank = ranks_[m] = ofRow[members[m].row];
                low = std::min(low, rank);
                high = std::max(high, rank);
            }
            if (low == high)
                continue;
            --wanted;
            if (options_.randomThresholds)
                tryRandom(input, members, low, high);
            else if (high - low < 6 * std::ssize(members))
                tryByCounting(input, members, low, high);
            else
                tryBySorting(input, members);
        }
        return best_.gain >= 0;
    }

    /// The fall in squared error: (S_left − w_left × mean)² × w / (w_left w_right), without the node's constant w.
    bool improves(const Tally& left) {
        if (left.rows < options_.minLeaf || whole_.rows - left.rows < options_.minLeaf)
            return false;
        const double excess = left.sum * whole_.weight - whole_.sum * left.weight;
        const double balance = static_cast<double>(left.weight) * (whole_.weight - left.weight);
        if (excess * excess <= best_.gain * balance)
            return false;
        best_.gain = excess * excess / balance;
        return true;
    }

    void tryBetween(int input, const Tally& left, int lastLeft, int firstRight) {
        if (!improves(left))
            return;
        const Numbers& values = inputs_.values[input];
        const double middle = values[lastLeft] / 2 + values[firstRight] / 2;
        best_ = {best_.gain, input, lastLeft, middle < values[firstRight] ? middle : values[lastLeft]};
    }

    void tryByCounting(int input, std::span<const Member> members, int low, int high) {
        for (std::size_t m = 0; m < members.size(); ++m)
            tallies_[ranks_[m]].add(members[m]);
        Tally left = std::exchange(tallies_[low], {});
        for (int rank = low + 1, previous = low; rank <= high; ++rank) {
            if (tallies_[rank].rows == 0)
                continue;
            tryBetween(input, left, std::exchange(previous, rank), rank);
            left.add(std::exchange(tallies_[rank], {}));
        }
    }

    void tryBySorting(int input, std::span<const Member> members) {
        keys_.resize(members.size());
        for (std::size_t m = 0; m < members.size(); ++m)
            keys_[m] = static_cast<std::uint64_t>(ranks_[m]) << 32 | m;
        std::sort(keys_.begin(), keys_.end());
        Tally left;
        for (std::size_t m = 0; m + 1 < keys_.size(); ++m) {
            left.add(members[static_cast<std::uint32_t>(keys_[m])]);
            const int rank = static_cast<int>(keys_[m] >> 32);
            if (const int next = static_cast<int>(keys_[m + 1] >> 32); next != rank)
                tryBetween(input, left, rank, next);
        }
    }

    void tryRandom(int input, std::span<const Member> members, int low, int high) {
        const Numbers& values = inputs_.values[input];
        const double threshold = random_.uniform(values[low], values[high]);
        const int lastLeft =
            static_cast<int>(std::upper_bound(values.begin() + low + 1, values.begin() + high, threshold) -
                             values.begin()) -
            1;
        Tally left;
        for (std::size_t m = 0; m < members.size(); ++m) {
            const int goes = ranks_[m] <= lastLeft; // Counted without a branch, which would be a coin toss.
            left.add(Tally{goes * members[m].count * members[m].y, goes * members[m].count, goes});
        }
        if (improves(left))
            best_ = {best_.gain, input, lastLeft, threshold};
    }

    const RankedInputs& inputs_;
    const TreeOptions& options_;
    Random& random_;
    Rows order_;
    std::vector<Member> members_;
    /// Of the node at hand.
    Tally whole_;
    Split best_;
    std::vector<int> ranks_;
    std::vector<std::uint64_t> keys_;
    /// By rank; all zero between uses.
    std::vector<Tally> tallies_;
};

Tree::Tree(const RankedInputs& inputs, const Vector& y, const std::vector<int>& counts, const TreeOptions& options,
           Random& random, const Progress& progress)
    : nodes_(Grower(inputs, y, counts, options, random).grow(progress)) {}

void Tree::addPredictions(const Matrix& byRow, double factor, Vector& sums) const {
    // Several rows descend in step and without branches, which hides the wait for memory.
    constexpr Index lanes = 8;
    for (Index first = 0; first < byRow.cols(); first += lanes) {
        std::array<const double*, lanes> x{};
        std::array<int, lanes> at{};
        for (Index lane = 0; lane < lanes; ++lane)
            x[lane] = byRow.col(std::min(first + lane, byRow.cols() - 1)).data();
        for (int moving = 1; moving != 0;) {
            moving = 0;
            for (Index lane = 0; lane < lanes; ++lane) {
                const Node& node = nodes_[at[lane]];
                const int next = node.left + (x[lane][node.input] > node.value);
                at[lane] += (next - at[lane]) & -static_cast<int>(node.left != 0);
                moving |= node.left;
            }
        }
        for (Index lane = 0; lane < std::min(lanes, byRow.cols() - first); ++lane)
            sums[first + lane] += factor * nodes_[at[lane]].value;
    }
}

} // namespace wayfold
