#pragma once

#include "engine/core/numbers.h"
#include "engine/core/progress.h"

namespace wayfold {

// Missing values are passed over throughout.

/// In bits, between earlier[t − lag] and later[t], from a histogram with equally filled bins. One for each lag from 0.
Numbers mutualInformation(const Numbers& earlier, const Numbers& later, int maxLag);

/// The first lag after which the curve rises by more than its noise; 0 when there is none.
int firstMinimum(const Numbers& information);

/// For each dimension from 1, the share of points whose nearest neighbour moves far off when one more delayed value is
/// added (Kennel, Brown and Abarbanel, 1992).
Numbers falseNeighbourShares(const Numbers& series, int delay, int maxDimension, const Progress& progress = Progress());

/// The first dimension within one percentage point of the least share.
int embeddingDimension(const Numbers& shares);

} // namespace wayfold
