#pragma once

#include "engine/table/table.h"

namespace wayfold {

struct Layer;

/// The bytes of a GeoPackage with the layer's geometries, in its own coordinate system, and a row of `fields` for each.
std::string toGeoPackage(const std::string& name, const Layer& layer, const Table& fields);

/// Well-known binary; empty where there is no geometry.
Strings geometriesAsWkb(const Layer& layer);
void setGeometries(Layer& layer, const Strings& wkb);

} // namespace wayfold
