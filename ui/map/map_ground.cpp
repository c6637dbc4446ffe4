#include "ui/map/map_ground.h"

#include <QPainter>
#include <QtMath>
#include <algorithm>
#include <cmath>
#include <numbers>

namespace wayfold::ui {
namespace {

/// While a tile is on its way, one that is in memory from before the zoom stands in.
QImage tileOrPartOfCoarser(const TileSource& tiles, TileId id) {
    for (int up = 0; up <= std::min(id.zoom, 3); ++up) {
        QImage image = tiles.tile({id.zoom - up, id.x >> up, id.y >> up});
        if (image.isNull())
            continue;
        const QSize part(image.width() >> up, image.height() >> up);
        const int parts = 1 << up;
        return up == 0 ? image : image.copy({QPoint(id.x % parts * part.width(), id.y % parts * part.height()), part});
    }
    return {};
}

QPolygonF lineOf(const Shape& shape) {
    QPolygonF line;
    for (const Point& point : shape.rings.empty() ? Ring{shape.centre} : shape.rings.front())
        line << QPointF(point.x, point.y);
    return line;
}

} // namespace

QPointF MapGround::toWorld(QPointF metres) const {
    const Coordinates place = georeference_->degreesOf({metres.x(), metres.y()});
    const double north = std::asinh(std::tan(qDegreesToRadians(std::clamp(place.latitude, -85.05, 85.05))));
    return {(place.longitude + 180) / 360, (1 - north / std::numbers::pi) / 2};
}

QPolygonF MapGround::cornersOf(TileId id) const {
    const double side = std::ldexp(1, -id.zoom);
    QPolygonF corners;
    for (const QPoint offset : {QPoint(0, 0), QPoint(1, 0), QPoint(1, 1), QPoint(0, 1)}) {
        const double north = std::numbers::pi * (1 - 2 * side * (id.y + offset.y()));
        const Point point = georeference_->pointOf(
            {qRadiansToDegrees(std::atan(std::sinh(north))), 360 * side * (id.x + offset.x()) - 180});
        corners << QPointF(point.x, point.y);
    }
    return corners;
}

std::vector<TileId> MapGround::tilesOnView(const QRectF& area, const QTransform& view) const {
    constexpr double tilePixels = 256;
    constexpr int deepestZoom = 19;
    constexpr int mostTiles = 100;
    if (map_.plane.empty())
        return {};
    if (!georeference_)
        georeference_.emplace(map_.plane);

    QPolygonF inWorld;
    for (const QPointF& corner : view.inverted().map(QPolygonF(area)))
        inWorld << toWorld(corner);
    const QRectF box = inWorld.boundingRect();
    const bool isNarrow = box.width() > 0 && box.width() < 0.5;
    if (!isNarrow ||
        std::any_of(inWorld.begin(), inWorld.end(), [](QPointF point) { return std::isnan(point.x() + point.y()); }))
        return {}; // The view passes the edge of the plane, or the date line.

    const int zoom = std::clamp(qRound(std::log2(area.width() / tilePixels / box.width())), 0, deepestZoom);
    const auto tileAt = [count = 1 << zoom](double share) { return std::clamp(qFloor(share * count), 0, count - 1); };
    std::vector<TileId> tiles;
    for (int y = tileAt(box.top()); y <= tileAt(box.bottom()) && tiles.size() < mostTiles; ++y)
        for (int x = tileAt(box.left()); x <= tileAt(box.right()); ++x)
            if (view.map(cornersOf({zoom, x, y})).intersects(area))
                tiles.push_back({zoom, x, y});
    return tiles;
}

bool MapGround::paintTiles(QPainter& painter, const QRectF& area, const QTransform& view,
                           const TileSource& tiles) const {
    bool isAnyDrawn = false;
    for (const TileId& id : tilesOnView(area, view)) {
        const QImage image = tileOrPartOfCoarser(tiles, id);
        if (image.isNull())
            continue;
        // The map's plane is not Mercator, so a tile is slightly sheared. The overlap hides the seams.
        const QPolygonF corners = view.map(cornersOf(id));
        const QPointF across = corners[1] - corners[0];
        const QPointF down = corners[3] - corners[0];
        const double overlap = 1 + 1 / QLineF(corners[0], corners[1]).length();
        painter.save();
        painter.setTransform({across.x(), across.y(), down.x(), down.y(), corners[0].x(), corners[0].y()}, true);
        painter.drawImage(QRectF(0, 0, overlap, overlap), image);
        painter.restore();
        isAnyDrawn = true;
    }
    return isAnyDrawn;
}

bool MapGround::paintBackdrop(QPainter& painter, const QRectF& area, const QTransform& view, const Theme& theme) const {
    if (!map_.backdrop)
        return false;
    const Backdrop& backdrop = *map_.backdrop;
    if (picture_.isNull() && !backdrop.pixels.empty())
        picture_ = QImage(reinterpret_cast<const uchar*>(backdrop.pixels.data()), backdrop.width, backdrop.height,
                          QImage::Format_RGBA8888)
                       .convertToFormat(QImage::Format_ARGB32_Premultiplied);
    for (std::size_t i = lines_.size(); i < backdrop.lines.size(); ++i) {
        lines_.push_back(lineOf(backdrop.lines[i]));
        boxes_.push_back(lines_.back().boundingRect().adjusted(-1, -1, 1, 1));
    }

    const Bounds& box = backdrop.area;
    if (!picture_.isNull())
        painter.drawImage(QRectF(view.map(QPointF(box.left, box.top)), view.map(QPointF(box.right, box.bottom))),
                          picture_);
    const QRectF visible = view.inverted().mapRect(area);
    painter.setPen(QPen(theme.outline, 0.8));
    painter.setBrush(theme.muted);
    for (std::size_t i = 0; i < lines_.size(); ++i) {
        if (!visible.intersects(boxes_[i]))
            continue;
        if (lines_[i].size() == 1)
            painter.drawEllipse(view.map(lines_[i].front()), 1.5, 1.5);
        else
            painter.drawPolyline(view.map(lines_[i]));
    }
    return true;
}

} // namespace wayfold::ui
