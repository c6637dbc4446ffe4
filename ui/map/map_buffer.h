#pragma once

#include "ui/map/map_painter.h"

#include <QImage>

namespace wayfold::ui {

/// The last picture of a map's ground and features. A pan moves it, and draws only the strips that come into view.
class MapBuffer {
public:
    /// `map` must outlive the buffer.
    explicit MapBuffer(const MapPainter& map) : map_(map) {}

    /// The next paint() draws everything.
    void forget() { picture_ = {}; }
    /// Paints all of `widget`, less than a pixel off at worst. Returns whether street tiles show.
    bool paint(QPainter& painter, const QWidget& widget, const QTransform& view, const MapLook& look);

private:
    /// In the picture's own pixels.
    void draw(const QRect& part, const MapLook& look);
    void scroll(QPoint shift, const MapLook& look);

    const MapPainter& map_;
    QImage picture_;
    QImage spare_;
    QRectF area_;
    QTransform view_;
    bool hasTiles_ = false;
};

} // namespace wayfold::ui
