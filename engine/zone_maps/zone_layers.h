#pragma once

#include "engine/result/map.h"
#include "engine/spatial/zone_system.h"

namespace wayfold {

/// The zones' shapes, names and links, without layers.
Map mapOfZones(const ZoneSystem& zones);
/// Adds a column to the map's attributes, unless they have one of that name.
void addColumn(Map& map, Column column, ColumnStyle style);
/// Adds a layer, and the same as a column.
MapLayer& addMeasure(Map& map, const std::string& id, const std::string& title, const Numbers& values, int decimals,
                     bool isSigned = false);
/// Keeps the flow if it is among its origin's largest. Flows must come from the largest to the smallest.
void addFlow(Map& map, int origin, int destination, double trips);
/// Puts the zones' own attributes after all other layers and columns.
void addAttributes(const ZoneSystem& zones, Map& map);
/// The number columns that describe zones: no ids, row numbers, constants, or a GIS's own Shape_Area.
Strings describingColumns(const Table& attributes, const Strings& ids);

} // namespace wayfold
