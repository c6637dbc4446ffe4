#include "ui/report/pictures.h"

#include "ui/charts/figure_drawing.h"
#include "ui/common/scripts.h"
#include "ui/common/text.h"
#include "ui/map/map_legend.h"
#include "ui/map/map_painter.h"

#include <qcustomplot.h>

namespace wayfold::ui {
namespace {

constexpr int labelSize = 11;

} // namespace

QFont reportFont(int pixels, QFont::Weight weight) {
    QFont font = QApplication::font();
    font.setPixelSize(pixels);
    font.setWeight(weight);
    font.setHintingPreference(QFont::PreferNoHinting);
    return fontFor({}, font);
}

Drawing drawingOf(const Figure& figure, const QRect& area) {
    const FigureLook look{.font = reportFont(labelSize), .logX = figure.startsLogX};
    return [&figure, area, look](QCPPainter& painter) { paintFigure(painter, area, figure, look); };
}

Drawing drawingOf(const Map& map, const MapLayer& layer, const QRect& area, TileSource* tiles) {
    constexpr int gap = 10;
    const MapLook look{.layer = &layer, .tiles = tiles};
    QString names = qt(joined(map.names) + joined(layer.classes));
    for (const auto& [point, name] : map.labels)
        names += qt(name);
    const QFont font = fontFor(names, reportFont(labelSize));
    const double beside = legendWidth(QFontMetricsF(font), map, look) + gap;
    const QRectF ground = QRectF(area).adjusted(0, 0, -beside, 0);
    const auto drawing = std::make_shared<const MapPainter>(map);
    if (tiles && tiles->settings().isOn)
        tiles->want(&layer, drawing->ground().tilesOnView(ground, drawing->fitting(ground, layer)));
    return [=, &map](QCPPainter& painter) {
        painter.setFont(font);
        drawing->paint(painter, ground, drawing->fitting(ground, *look.layer), look);
        paintLegend(painter, {ground.right() + gap, ground.top() + gap, beside, ground.height()}, map, look);
    };
}

int heightOf(const Figure& figure, int width) {
    constexpr int tallest = 560;
    return std::min(naturalHeight(figure, width), tallest);
}

QImage imageOf(const Drawing& drawing, QSize size, double scale) {
    QImage image(size * scale, QImage::Format_RGB32);
    image.fill(Qt::white);
    QCPPainter painter(&image);
    painter.scale(scale, scale);
    drawing(painter);
    return image;
}

} // namespace wayfold::ui
