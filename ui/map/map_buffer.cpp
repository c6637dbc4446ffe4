#include "ui/map/map_buffer.h"

#include <QPainter>
#include <QWidget>

namespace wayfold::ui {

void MapBuffer::draw(const QRect& part, const MapLook& look) {
    const double ratio = picture_.devicePixelRatio();
    const QRectF logical(QPointF(part.topLeft()) / ratio, QSizeF(part.size()) / ratio);
    QPainter painter(&picture_);
    painter.fillRect(logical, look.theme->surface);
    hasTiles_ = map_.paintBase(painter, area_, logical, view_, look);
}

void MapBuffer::scroll(QPoint shift, const MapLook& look) {
    const double ratio = picture_.devicePixelRatio();
    if (spare_.size() != picture_.size() || spare_.devicePixelRatio() != ratio)
        spare_ = picture_.copy();
    QPainter(&spare_).drawImage(QPointF(shift) / ratio, picture_);
    picture_.swap(spare_);
    view_ *= QTransform::fromTranslate(shift.x() / ratio, shift.y() / ratio);
    for (const QRect& strip : QRegion(picture_.rect()) - picture_.rect().translated(shift))
        draw(strip, look);
}

bool MapBuffer::paint(QPainter& painter, const QWidget& widget, const QTransform& view, const MapLook& look) {
    const double ratio = widget.devicePixelRatio();
    const QSize size = widget.size() * ratio;
    const QPointF shift = QPointF(view.dx() - view_.dx(), view.dy() - view_.dy()) * ratio;
    const bool isPanned = picture_.size() == size && picture_.devicePixelRatio() == ratio &&
                          view.m11() == view_.m11() && shift.manhattanLength() < size.height();
    if (isPanned) {
        scroll(shift.toPoint(), look);
    } else {
        picture_ = QImage(size, QImage::Format_RGB32);
        picture_.setDevicePixelRatio(ratio);
        area_ = widget.rect();
        view_ = view;
        draw(picture_.rect(), look);
    }
    painter.drawImage(QPointF(), picture_);
    return hasTiles_;
}

} // namespace wayfold::ui
