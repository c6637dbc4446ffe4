#pragma once

#include "engine/result/map.h"
#include "engine/spatial/georeference.h"
#include "ui/common/theme.h"
#include "ui/map/tile_source.h"

#include <QPolygonF>
#include <QTransform>
#include <optional>

class QPainter;

namespace wayfold::ui {

/// What lies under a map's features: street tiles, and over them the study's own background.
class MapGround {
public:
    /// `map` must outlive it.
    explicit MapGround(const Map& map) : map_(map) {}

    /// None for a map whose place on the Earth is not known.
    std::vector<TileId> tilesOnView(const QRectF& area, const QTransform& view) const;
    /// Draws those that have arrived. False when none has.
    bool paintTiles(QPainter& painter, const QRectF& area, const QTransform& view, const TileSource& tiles) const;
    /// False when the map has none.
    bool paintBackdrop(QPainter& painter, const QRectF& area, const QTransform& view, const Theme& theme) const;

private:
    /// In tiles of zoom level 0, from the north-west.
    QPointF toWorld(QPointF metres) const;
    QPolygonF cornersOf(TileId id) const;

    const Map& map_;
    /// Made when first needed.
    mutable std::optional<Georeference> georeference_;
    mutable QImage picture_;
    mutable std::vector<QPolygonF> lines_;
    mutable std::vector<QRectF> boxes_;
};

} // namespace wayfold::ui
