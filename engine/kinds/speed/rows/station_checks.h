#pragma once

#include "engine/core/graph.h"
#include "engine/kinds/speed/rows/detectors.h"

namespace wayfold {

/// For each station, its neighbours in a fixed order of places; -1 where a place is empty. By position they are those
/// before and after it, and from `adjacency`, which may be null, those whose changes best foretell its own.
std::vector<Rows> neighboursOf(const Detectors& training, const Table* adjacency, int onEachSide, const Rows& leftOut);

/// For each station, why it looks stuck or implausible beside its `peers`; empty when it does not.
Strings faultsOf(const Detectors& detectors, const std::vector<Rows>& peers);

/// The links of `adjacency`, which may be null, or else those of each station with the next `onEachSide` along the
/// road.
Graph graphOf(const Detectors& detectors, const Table* adjacency, int onEachSide, const Rows& leftOut);

} // namespace wayfold
