#include "engine/learn/trees/split_finder.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

namespace wayfold {
namespace {

constexpr int lanes = RankedInputs::lanes;
/// Up to this many rows, comparing all pairs in vector instructions beats counting and sorting.
constexpr int fewRows = 48;
/// Tallies that stay in the processor's cache.
constexpr int cachedTallies = 4096;

// Eigen 3.4 has neither wide integer vectors nor masks. A comparison gives -1 or 0 in each lane.
using IntLanes [[gnu::vector_size(lanes * sizeof(int))]] = int;
using FloatLanes [[gnu::vector_size(lanes * sizeof(float))]] = float;

} // namespace

SplitFinder::SplitFinder(const RankedInputs& inputs, const TreeOptions& options, Random& random)
    : inputs_(inputs), options_(options), random_(random), lowest_(inputs.width), highest_(inputs.width),
      gains_(inputs.width), cuts_(inputs.width) {
    std::size_t mostValues = 0;
    for (const Numbers& values : inputs.values)
        mostValues = std::max(mostValues, values.size());
    tallies_.resize(mostValues + cachedTallies);
    occurring_.resize(mostValues);
}

TreeSplit SplitFinder::best(Members members, const TreeTally& whole) {
    members_ = members;
    whole_ = whole;
    best_ = {};
    findRanges();
    drawInputs();
    if (!options_.randomThresholds && std::ssize(members) <= fewRows) {
        tryAllPairs();
        return best_;
    }
    int used = 0;
    for (const int input : drawn_) {
        const int range = highest_[input] - lowest_[input] + 1;
        if (options_.randomThresholds) {
            tryRandom(input);
        } else if (range > 8 * std::ssize(members)) {
            tryBySorting(input);
        } else {
            counted_.push_back({input, used - lowest_[input]});
            used += range;
        }
        if (used > cachedTallies) {
            tryByCounting();
            used = 0;
        }
    }
    if (used > 0)
        tryByCounting();
    return best_;
}

void SplitFinder::findRanges() {
    for (int first = 0; first < inputs_.width; first += lanes) {
        IntLanes low = IntLanes{} + std::numeric_limits<int>::max();
        IntLanes high{};
        for (const TreeMember& member : members_) {
            IntLanes ranks;
            std::memcpy(&ranks, inputs_.ranksOf(member.row) + first, sizeof ranks);
            low = ranks < low ? ranks : low;
            high = ranks > high ? ranks : high;
        }
        std::memcpy(&lowest_[first], &low, sizeof low);
        std::memcpy(&highest_[first], &high, sizeof high);
    }
}

/// In random order, so that ties fall at random, until enough of them were not constant.
void SplitFinder::drawInputs() {
    const int inputs = static_cast<int>(inputs_.values.size());
    const int wanted = std::max(1, static_cast<int>(options_.columnShare * inputs));
    drawn_.clear();
    for (int input = 0; input < inputs; ++input)
        if (lowest_[input] < highest_[input])
            drawn_.push_back(input);
    const int varying = static_cast<int>(drawn_.size());
    for (int i = 0; i < std::min(wanted, varying - 1); ++i)
        std::swap(drawn_[i], drawn_[i + random_.below(varying - i)]);
    drawn_.resize(std::min(wanted, varying));
}

/// The fall in squared error: (S_left − w_left × mean)² × w / (w_left w_right), without the node's constant w.
bool SplitFinder::improves(const TreeTally& left) {
    const double excess = left.sum * whole_.weight - whole_.sum * left.weight;
    const double balance = static_cast<double>(left.weight) * (whole_.weight - left.weight);
    if (excess * excess <= best_.gain * balance || left.rows < options_.minLeaf ||
        whole_.rows - left.rows < options_.minLeaf)
        return false;
    best_.gain = excess * excess / balance;
    return true;
}

void SplitFinder::adopt(int input, int lastLeft, int firstRight) {
    const Numbers& values = inputs_.values[input];
    const double middle = values[lastLeft] / 2 + values[firstRight] / 2;
    best_ = {best_.gain, input, lastLeft, middle < values[firstRight] ? middle : values[lastLeft]};
}

/// Each member's rank is a cut, on eight inputs at once and without a branch. Deviations from the mean are whole
/// multiples of 2⁻³⁰ of their total size, so that equal partitions have equal gains.
void SplitFinder::tryAllPairs() {
    constexpr int rowBits = 8;
    const int count = whole_.rows;
    const double mean = whole_.sum / whole_.weight;
    double size = std::numeric_limits<float>::min();
    for (const TreeMember& member : members_)
        size += member.count * std::abs(member.y - mean);
    const double unit = (1 << 30) / size;
    std::array<int, fewRows> deviations;
    std::array<int, fewRows> weightsAndRows;
    IntLanes ranks[fewRows]; // NOLINT(modernize-avoid-c-arrays): a template argument would lose the attribute.
    for (int m = 0; m < count; ++m) {
        deviations[m] = static_cast<int>(members_[m].count * (members_[m].y - mean) * unit);
        weightsAndRows[m] = members_[m].count << rowBits | 1;
    }
    const int fewest = options_.minLeaf;
    const auto total = static_cast<float>(whole_.weight);
    for (int first = 0; first < inputs_.width; first += lanes) {
        for (int m = 0; m < count; ++m)
            std::memcpy(&ranks[m], inputs_.ranksOf(members_[m].row) + first, sizeof(IntLanes));
        FloatLanes bestGain = FloatLanes{} - 1;
        IntLanes bestCut{};
        for (int m = 0; m < count; ++m) {
            const IntLanes cut = ranks[m];
            IntLanes sum{};
            IntLanes packed{};
            for (int other = 0; other < count; ++other) {
                const IntLanes goesRight = ranks[other] > cut;
                sum += goesRight & deviations[other];
                packed += goesRight & weightsAndRows[other];
            }
            const IntLanes rows = packed & ((1 << rowBits) - 1);
            const FloatLanes weight = __builtin_convertvector(packed >> rowBits, FloatLanes);
            const FloatLanes excess = __builtin_convertvector(sum, FloatLanes);
            const FloatLanes gain = excess * excess / (weight * (total - weight));
            const IntLanes better = (gain > bestGain) & (rows >= fewest) & (count - rows >= fewest);
            bestCut = better ? cut : bestCut;
            bestGain = better ? gain : bestGain;
        }
        std::memcpy(&gains_[first], &bestGain, sizeof bestGain);
        std::memcpy(&cuts_[first], &bestCut, sizeof bestCut);
    }
    for (const int input : drawn_)
        if (gains_[input] > best_.gain)
            best_ = {static_cast<double>(gains_[input]), input, cuts_[input]};
    if (best_.gain < 0)
        return;
    int firstRight = highest_[best_.input];
    for (const TreeMember& member : members_) {
        const int rank = inputs_.ranksOf(member.row)[best_.input];
        firstRight = std::min(firstRight, rank > best_.lastLeft ? rank : firstRight);
    }
    adopt(best_.input, best_.lastLeft, firstRight);
}

/// One pass over the rows counts several inputs.
void SplitFinder::tryByCounting() {
    // Doubles count exactly up to 2⁵³, which leaves room for both the weight and the rows.
    constexpr int rowBits = 26;
    const auto take = [](PackedTally& packed) {
        const auto counts = static_cast<std::int64_t>(packed[1]);
        const TreeTally tally{packed[0], static_cast<int>(counts >> rowBits),
                              static_cast<int>(counts & ((1 << rowBits) - 1))};
        packed = PackedTally{};
        return tally;
    };
    PackedTally* const tallies = tallies_.data();
    const std::span<const Counted> counted = counted_;
    for (const TreeMember& member : members_) {
        const int* const ranks = inputs_.ranksOf(member.row);
        const PackedTally own{member.count * member.y, std::ldexp(1.0, rowBits) * member.count + 1};
#pragma GCC unroll 4
        for (const Counted& one : counted)
            tallies[one.shift + ranks[one.input]] += own;
    }
    for (const auto [input, shift] : counted) {
        const int low = lowest_[input];
        const int high = highest_[input];
        // Which ranks occur is hard to foresee, so they are listed without a branch.
        int* const occurring = occurring_.data();
        int count = 0;
        for (int rank = low; rank <= high; ++rank) {
            occurring[count] = rank;
            count += static_cast<int>(tallies[shift + rank][1] > 0);
        }
        TreeTally left = take(tallies[shift + low]);
        for (int i = 1; i < count; ++i) {
            if (improves(left))
                adopt(input, occurring[i - 1], occurring[i]);
            left.add(take(tallies[shift + occurring[i]]));
        }
    }
    counted_.clear();
}

void SplitFinder::tryBySorting(int input) {
    keys_.resize(members_.size());
    for (std::size_t m = 0; m < members_.size(); ++m)
        keys_[m] = static_cast<std::uint64_t>(inputs_.ranksOf(members_[m].row)[input]) << 32 | m;
    std::sort(keys_.begin(), keys_.end());
    TreeTally left;
    for (std::size_t m = 0; m + 1 < keys_.size(); ++m) {
        left.add(members_[static_cast<std::uint32_t>(keys_[m])]);
        const int rank = static_cast<int>(keys_[m] >> 32);
        if (const int next = static_cast<int>(keys_[m + 1] >> 32); next != rank && improves(left))
            adopt(input, rank, next);
    }
}

void SplitFinder::tryRandom(int input) {
    const Numbers& values = inputs_.values[input];
    const double threshold = random_.uniform(values[lowest_[input]], values[highest_[input]]);
    const int lastLeft = static_cast<int>(std::upper_bound(values.begin() + lowest_[input] + 1,
                                                           values.begin() + highest_[input], threshold) -
                                          values.begin()) -
                         1;
    TreeTally left;
    for (const TreeMember& member : members_) {
        const int goes = inputs_.ranksOf(member.row)[input] <= lastLeft; // A branch would be a coin toss.
        left.add(TreeTally{goes * member.count * member.y, goes * member.count, goes});
    }
    if (improves(left))
        best_ = {best_.gain, input, lastLeft, threshold};
}

} // namespace wayfold
