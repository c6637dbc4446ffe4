#pragma once

#include "engine/spatial/degrees.h"
#include "engine/spatial/shape.h"

#include <memory>
#include <string>

class OGRCoordinateTransformation;

namespace wayfold {

/// Converts single points between a map's plane and degrees. For one thread at a time.
class Georeference {
public:
    /// Throws InputError for an unknown coordinate system.
    explicit Georeference(const std::string& plane);

    /// Both give missing values for a point that has no place on the other side.
    Coordinates degreesOf(Point point) const;
    Point pointOf(Coordinates place) const;

private:
    std::shared_ptr<OGRCoordinateTransformation> toDegrees_;
    std::shared_ptr<OGRCoordinateTransformation> toPlane_;
};

} // namespace wayfold
