#include "engine/learn/trees/split_finder.h"

#include "engine/learn/trees/rank_cuts.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <utility>

namespace wayfold {
namespace {

/// Tallies that stay in the processor's cache.
constexpr int cachedTallies = 4096;

/// Doubles count exactly up to 2⁵³, which leaves room for both the weight and the rows.
constexpr int rowBits = 26;

constexpr int marksInAWord = 64;

Eigen::Array2d packedTallyOf(const TreeMember& member) {
    return {member.count * member.y, std::ldexp(1.0, rowBits) * member.count + 1};
}

/// Leaves zero behind.
TreeTally takeTally(Eigen::Array2d& packed) {
    const auto counts = static_cast<std::int64_t>(packed[1]);
    const TreeTally tally{packed[0], static_cast<int>(counts >> rowBits),
                          static_cast<int>(counts & ((1 << rowBits) - 1))};
    packed.setZero();
    return tally;
}

} // namespace

SplitFinder::SplitFinder(const RankedInputs& inputs, const TreeOptions& options, Random& random)
    : inputs_(inputs), options_(options), random_(random), lowest_(inputs.width), highest_(inputs.width),
      gains_(inputs.width), cuts_(inputs.width) {
    std::size_t mostValues = 0;
    for (const Numbers& values : inputs.values)
        mostValues = std::max(mostValues, values.size());
    tallies_.resize(mostValues + cachedTallies, PackedTally::Zero());
    occurring_.resize(mostValues);
    marks_.resize(mostValues / marksInAWord + 1);
}

TreeSplit SplitFinder::best(Members members, const TreeTally& whole) {
    members_ = members;
    whole_ = whole;
    best_ = {};
    findRankRanges(inputs_, members, lowest_.data(), highest_.data());
    drawInputs();
    if (!options_.randomThresholds && std::ssize(members) <= fewMembers) {
        tryAllPairs();
        return best_;
    }
    int used = 0;
    for (const int input : drawn_) {
        const int range = highest_[input] - lowest_[input] + 1;
        if (options_.randomThresholds) {
            tryRandom(input);
        } else if (range > 8 * marksInAWord * std::ssize(members)) {
            tryBySorting(input);
        } else if (range > 8 * std::ssize(members)) {
            tryByMarking(input);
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
inline bool SplitFinder::improves(const TreeTally& left) {
    const double excess = left.sum * whole_.weight - whole_.sum * left.weight;
    const double balance = static_cast<double>(left.weight) * (whole_.weight - left.weight);
    // Of two inputs that part the rows alike, the later wins. Rounding, which differs between processors, must not
    // decide.
    constexpr double asGood = 1 - 1e-10;
    if (excess * excess <= asGood * best_.gain * balance || left.rows < options_.minLeaf ||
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

void SplitFinder::tryAllPairs() {
    findCutsOfFew(inputs_, members_, whole_, options_.minLeaf, gains_.data(), cuts_.data());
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
    PackedTally* const tallies = tallies_.data();
    const std::span<const Counted> counted = counted_;
    for (const TreeMember& member : members_) {
        const int* const ranks = inputs_.ranksOf(member.row);
        const PackedTally own = packedTallyOf(member);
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
        tryOccurring(input, shift, count);
    }
    counted_.clear();
}

/// Where few of the ranks in the range occur, a bit for each finds them sooner than a look at their tallies.
void SplitFinder::tryByMarking(int input) {
    for (const TreeMember& member : members_) {
        const unsigned rank = inputs_.ranksOf(member.row)[input];
        tallies_[rank] += packedTallyOf(member);
        marks_[rank / marksInAWord] |= std::uint64_t{1} << rank % marksInAWord;
    }
    int count = 0;
    for (int word = lowest_[input] / marksInAWord; word <= highest_[input] / marksInAWord; ++word)
        for (std::uint64_t bits = std::exchange(marks_[word], 0); bits != 0; bits &= bits - 1)
            occurring_[count++] = word * marksInAWord + std::countr_zero(bits);
    tryOccurring(input, 0, count);
}

/// Tries the cuts between the first `count` of the occurring ranks, and clears their tallies.
void SplitFinder::tryOccurring(int input, int shift, int count) {
    PackedTally* const tallies = tallies_.data();
    const int* const occurring = occurring_.data();
    TreeTally left = takeTally(tallies[shift + occurring[0]]);
    for (int i = 1; i < count; ++i) {
        if (improves(left))
            adopt(input, occurring[i - 1], occurring[i]);
        left.add(takeTally(tallies[shift + occurring[i]]));
    }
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
