#pragma once

#include "engine/core/matrix.h"
#include "engine/core/progress.h"

#include <cstdint>

namespace wayfold {

/// Lloyd's method from ten k-means++ starts. Gives each row its cluster, numbered from 0 for the largest. There are
/// fewer than `k` only when fewer rows differ.
std::vector<int> kMeans(const Matrix& rows, int k, std::uint64_t seed, const Progress& progress = Progress());

/// For each cluster: how well k-means finds it again among rows that are drawn with replacement, as the mean Jaccard
/// index with the cluster that is most like it (Hennig, 2007).
Numbers stabilities(const Matrix& rows, const std::vector<int>& clusters, std::uint64_t seed,
                    const Progress& progress = Progress());

/// (b − a) / max(a, b) for each row: a is its mean distance to its own cluster, and b to the nearest other. 0 for a row
/// that is alone.
Numbers silhouettes(const Matrix& rows, const std::vector<int>& clusters, const Progress& progress = Progress());

} // namespace wayfold
