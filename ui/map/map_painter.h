#pragma once

#include "engine/result/map.h"
#include "ui/common/theme.h"
#include "ui/map/map_ground.h"
#include "ui/map/map_names.h"

#include <QPainterPath>
#include <QTransform>

class QPainter;

namespace wayfold::ui {

struct MapLook {
    const Theme* theme = &Theme::light();
    const MapLayer* layer = nullptr;
    Breaks breaks = Breaks::Natural;
    int time = 0;
    bool links = false;
    bool flows = true;
    Rows selected;
    int hovered = -1;
    /// Without anti-aliasing, for a map in motion.
    bool quick = false;
    /// May be null.
    const TileSource* tiles = nullptr;
};

/// Draws a map on any device, with outlines no finer than it can show.
class MapPainter {
public:
    /// `map` must outlive the painter.
    explicit MapPainter(const Map& map);

    /// From metres to `area`, with all features in view.
    QTransform fitting(const QRectF& area) const;
    /// The same, or closer where flows are drawn over that layer.
    QTransform fitting(const QRectF& area, const MapLayer& layer) const;
    /// With a scale bar.
    void paint(QPainter& painter, const QRectF& area, const QTransform& view, const MapLook& look) const;
    /// The first half of paint(): the ground and the features, within `part` of the area. True when street tiles show.
    bool paintBase(QPainter& painter, const QRectF& area, const QRectF& part, const QTransform& view,
                   const MapLook& look) const;
    /// The second half: flows, outlines, names, the scale bar and the tiles' attribution.
    void paintMarks(QPainter& painter, const QRectF& area, const QTransform& view, const MapLook& look,
                    bool hasTiles) const;

    /// -1 for none.
    int featureAt(const QPointF& position, const QTransform& view) const;

    const MapGround& ground() const { return ground_; }
    const MapNames& names() const { return names_; }

private:
    QTransform fittingBoxes(const QRectF& area, const std::vector<QRectF>& boxes) const;
    void paintFeatures(QPainter& painter, const QRectF& area, const QTransform& view, const MapLook& look,
                       double opacity) const;
    void paintPicked(QPainter& painter, const QTransform& view, const MapLook& look) const;
    void paintNames(QPainter& painter, const QRectF& area, const QTransform& view, const MapLook& look) const;
    QColor fillOf(int feature, const MapLook& look, const std::vector<QColor>& colours) const;
    const std::vector<QPainterPath>& outlinesFor(const QTransform& view) const;
    void paintFeature(QPainter& painter, int feature, const QTransform& view, const QColor& fill,
                      const QPen& edge) const;
    void paintConnections(QPainter& painter, const QTransform& view, const MapLook& look) const;

    const Map& map_;
    std::vector<QRectF> boxes_;
    MapGround ground_;
    MapNames names_;
    /// By the power of two of the metres that they may be off; made when first needed.
    mutable std::map<int, std::vector<QPainterPath>> outlines_;
};

} // namespace wayfold::ui
