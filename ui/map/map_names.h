#pragma once

#include "engine/result/map.h"
#include "ui/common/theme.h"

#include <QFont>
#include <QRectF>
#include <QTransform>

class QFontMetricsF;
class QPainter;

namespace wayfold::ui {

/// The names on a map. The picked features come first and then the larger, and a name that would touch another is left
/// out, so more appear as the map is zoomed.
class MapNames {
public:
    struct Placed {
        QString text;
        QRectF box;
        bool isPicked = false;
    };

    /// `map` must outlive it. `boxes` are those of its features, in metres.
    MapNames(const Map& map, const std::vector<QRectF>& boxes);

    static QFont fontLike(QFont font);
    std::vector<Placed> place(const QFontMetricsF& metrics, const QRectF& area, const QTransform& view,
                              const Rows& picked) const;
    static void paint(QPainter& painter, const std::vector<Placed>& names, const Theme& theme);

private:
    struct Name {
        QString text;
        QPointF at;
        /// Of its area, in metres. Empty for a dot, whose name stands beside it.
        QSizeF room;
        /// -1 for a place that is no feature.
        int feature = -1;
        /// In pixels; measured when first needed.
        mutable double width = -1;
    };

    std::vector<Name> names_;
};

} // namespace wayfold::ui
