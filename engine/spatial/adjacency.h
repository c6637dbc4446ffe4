#pragma once

#include "engine/core/graph.h"
#include "engine/spatial/vector_layer.h"

namespace wayfold {

enum class Contiguity : std::uint8_t {
    /// Any shared point.
    Queen,
    /// A shared stretch of border.
    Rook,
};

/// `tolerance` is in the layer's units, and bridges gaps up to that width.
Graph contiguousZones(const Layer& layer, Contiguity rule, double tolerance, const Progress& progress = Progress());
/// Links each shape to the `count` with the nearest centres, and so also to those that have it among theirs.
Graph nearestZones(const std::vector<Shape>& shapes, int count);

} // namespace wayfold
