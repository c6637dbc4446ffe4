#pragma once

#include "engine/core/files.h"
#include "engine/core/progress.h"
#include "engine/spatial/shape.h"

#include <string>

namespace wayfold {

/// What lies under a map, in its metres: a picture, or lines and dots.
struct Backdrop {
    /// Of the picture.
    Bounds area;
    int width = 0;
    int height = 0;
    /// Red, green, blue and opacity for each pixel, from the top left.
    std::string pixels;
    std::vector<Shape> lines;

    /// The part of a GeoTIFF, an MBTiles file or a vector layer that lies in and around `wanted` on the `plane`. Throws
    /// InputError, also when none of it does.
    static Backdrop read(const Path& file, const std::string& plane, const Bounds& wanted,
                         const Progress& progress = Progress());
};

} // namespace wayfold
