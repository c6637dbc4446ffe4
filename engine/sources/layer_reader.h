#pragma once

#include "engine/spatial/vector_layer.h"

namespace wayfold {

/// Reads a file that isLayer(). Repairs invalid polygons, and lists them. Throws InputError.
Layer readLayer(const Path& path, const Progress& progress = Progress());

} // namespace wayfold
