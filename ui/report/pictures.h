#pragma once

#include "engine/result/result.h"

#include <QFont>
#include <QRect>

#include <functional>

class QCPPainter;

namespace wayfold {
struct MapLayer;
}

namespace wayfold::ui {

class TileSource;

using Drawing = std::function<void(QCPPainter&)>;

/// The application's, with the same widths on screen and on paper.
QFont reportFont(int pixels, QFont::Weight weight = QFont::Normal);

/// What they draw must outlive them.
Drawing drawingOf(const Figure& figure, const QRect& area);
/// With its legend beside it.
Drawing drawingOf(const Map& map, const MapLayer& layer, const QRect& area, TileSource* tiles);

/// In a report of that width.
int heightOf(const Figure& figure, int width);
inline constexpr int heightOfAMap = 390;

/// On white. `size` is in the drawing's units.
QImage imageOf(const Drawing& drawing, QSize size, double scale);

} // namespace wayfold::ui
