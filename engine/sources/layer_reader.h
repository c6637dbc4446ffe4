#pragma once

#include "engine/spatial/vector_layer.h"

namespace wayfold {

/// Reads a file that isLayer(). Repairs invalid polygons, and lists them. Throws InputError.
Layer readLayer(const Path& path, const Progress& progress = Progress());
/// The layer `name` of a file with several. Without a name, the error asks for the key "data.layer".
Layer readLayer(const Path& path, const std::string& name, const Progress& progress);

} // namespace wayfold
