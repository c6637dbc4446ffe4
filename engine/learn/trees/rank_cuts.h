#pragma once

#include "engine/learn/trees/split_finder.h"

namespace wayfold {

// The parts of the search for a split that work on several inputs at once. Each result has `inputs.width` entries.

void findRankRanges(const RankedInputs& inputs, SplitFinder::Members members, int* lowest, int* highest);

/// Up to this many rows, comparing all pairs beats counting and sorting.
inline constexpr int fewMembers = 48;

/// For each input, the gain of its best cut, or -1, and the highest rank that then goes left.
void findCutsOfFew(const RankedInputs& inputs, SplitFinder::Members members, const TreeTally& whole, int fewestInLeaf,
                   float* gains, int* cuts);

} // namespace wayfold
