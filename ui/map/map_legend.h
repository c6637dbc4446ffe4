#pragma once

#include "ui/map/map_painter.h"

namespace wayfold::ui {

/// One for each class of the look's layer.
std::vector<QColor> classColours(const MapLook& look);

/// The classes' labels and colours, and then grey where a drawn feature lacks a value.
std::vector<std::pair<QString, QColor>> legendOf(const Map& map, const MapLook& look);

/// The legend as a list, from the top left of `area` down.
void paintLegend(QPainter& painter, const QRectF& area, const Map& map, const MapLook& look);

/// What paintLegend() needs.
int legendWidth(const QFontMetricsF& metrics, const Map& map, const MapLook& look);

} // namespace wayfold::ui
