#pragma once

#include "engine/spatial/degrees.h"
#include "engine/spatial/shape.h"

namespace wayfold {

class Projection;

/// For a map. Each line lies a little to the right of its way, so that the two directions of a street stand apart. An
/// empty line gets no geometry.
std::vector<Shape> shapesOfLines(const std::vector<std::vector<Coordinates>>& lines, const Projection& projection);

} // namespace wayfold
