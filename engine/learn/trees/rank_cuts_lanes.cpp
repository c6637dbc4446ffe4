#include "engine/learn/trees/rank_cuts.h"

#include <cmath>
#include <limits>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/learn/trees/rank_cuts_lanes.cpp"
#include "engine/learn/lanes/each_target.h"

#include "engine/learn/lanes/lanes.h"

HWY_BEFORE_NAMESPACE();
namespace wayfold::HWY_NAMESPACE {
namespace {

constexpr hn::CappedTag<int, RankedInputs::lanes> wholes;
constexpr hn::CappedTag<float, RankedInputs::lanes> reals;
constexpr int inputsAtOnce = hn::MaxLanes(wholes);
using Wholes = hn::Vec<decltype(wholes)>;
using Reals = hn::Vec<decltype(reals)>;

void findRanges(const RankedInputs& inputs, SplitFinder::Members members, int* lowest, int* highest) {
    for (int first = 0; first < inputs.width; first += inputsAtOnce) {
        Wholes low = hn::Set(wholes, std::numeric_limits<int>::max());
        Wholes high = hn::Zero(wholes);
        for (const TreeMember& member : members) {
            const Wholes ranks = hn::LoadU(wholes, inputs.ranksOf(member.row) + first);
            low = hn::Min(low, ranks);
            high = hn::Max(high, ranks);
        }
        hn::StoreU(low, wholes, lowest + first);
        hn::StoreU(high, wholes, highest + first);
    }
}

/// Each member's rank is a cut, tried without a branch. Deviations from the mean are whole multiples of 2⁻³⁰ of their
/// total size, so that equal partitions have equal gains.
void findCuts(const RankedInputs& inputs, SplitFinder::Members members, const TreeTally& whole, int fewestInLeaf,
              float* gains, int* cuts) {
    constexpr int rowBits = 8;
    const int count = whole.rows;
    const double mean = whole.sum / whole.weight;
    double size = std::numeric_limits<float>::min();
    for (const TreeMember& member : members)
        size += member.count * std::abs(member.y - mean);
    const double unit = (1 << 30) / size;
    std::array<int, fewMembers> deviations;
    std::array<int, fewMembers> weightsAndRows;
    for (int m = 0; m < count; ++m) {
        deviations[m] = static_cast<int>(members[m].count * (members[m].y - mean) * unit);
        weightsAndRows[m] = members[m].count << rowBits | 1;
    }
    const Reals total = hn::Set(reals, static_cast<float>(whole.weight));
    const Wholes tooFew = hn::Set(wholes, fewestInLeaf - 1);
    const Wholes tooMany = hn::Set(wholes, count - fewestInLeaf + 1);
    std::array<Wholes, fewMembers> ranks;
    for (int first = 0; first < inputs.width; first += inputsAtOnce) {
        for (int m = 0; m < count; ++m)
            ranks[m] = hn::LoadU(wholes, inputs.ranksOf(members[m].row) + first);
        Reals bestGain = hn::Set(reals, -1);
        Wholes bestCut = hn::Zero(wholes);
        for (int m = 0; m < count; ++m) {
            Wholes sum = hn::Zero(wholes);
            Wholes packed = hn::Zero(wholes);
            for (int other = 0; other < count; ++other) {
                const auto goesRight = ranks[other] > ranks[m];
                sum += hn::IfThenElseZero(goesRight, hn::Set(wholes, deviations[other]));
                packed += hn::IfThenElseZero(goesRight, hn::Set(wholes, weightsAndRows[other]));
            }
            const Wholes rows = packed & hn::Set(wholes, (1 << rowBits) - 1);
            const Reals weight = hn::ConvertTo(reals, hn::ShiftRight<rowBits>(packed));
            const Reals excess = hn::ConvertTo(reals, sum);
            const Reals gain = excess * excess / (weight * (total - weight));
            const auto isBetter =
                hn::And(hn::RebindMask(wholes, gain > bestGain), hn::And(rows > tooFew, rows < tooMany));
            bestCut = hn::IfThenElse(isBetter, ranks[m], bestCut);
            bestGain = hn::IfThenElse(hn::RebindMask(reals, isBetter), gain, bestGain);
        }
        hn::StoreU(bestGain, reals, gains + first);
        hn::StoreU(bestCut, wholes, cuts + first);
    }
}

} // namespace
} // namespace wayfold::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace wayfold {

HWY_EXPORT(findRanges);
HWY_EXPORT(findCuts);

void findRankRanges(const RankedInputs& inputs, SplitFinder::Members members, int* lowest, int* highest) {
    HWY_DYNAMIC_DISPATCH(findRanges)(inputs, members, lowest, highest);
}

void findCutsOfFew(const RankedInputs& inputs, SplitFinder::Members members, const TreeTally& whole, int fewestInLeaf,
                   float* gains, int* cuts) {
    HWY_DYNAMIC_DISPATCH(findCuts)(inputs, members, whole, fewestInLeaf, gains, cuts);
}

} // namespace wayfold
#endif
