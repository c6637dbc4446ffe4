#include "ui/map/map_legend.h"

#include "ui/common/text.h"
#include "ui/map/map_painter.h"

#include <QPainter>

#include <cmath>

namespace wayfold::ui {

std::vector<QColor> classColours(const MapLook& look) {
    const MapLayer& layer = *look.layer;
    const auto count = static_cast<int>(layer.classLabels(look.breaks).size());
    std::vector<QColor> colours;
    for (int c = 0; c < count; ++c) {
        if (layer.classes.empty())
            colours.push_back(look.theme->shade(count == 1 ? 0.5 : c / (count - 1.0), layer.isSigned));
        else
            colours.push_back(layer.shades.empty() ? look.theme->colourOf(c)
                                                   : look.theme->shade(layer.shades[c], true));
    }
    return colours;
}

std::vector<std::pair<QString, QColor>> legendOf(const Map& map, const MapLook& look) {
    const Strings labels = look.layer->classLabels(look.breaks);
    std::vector<std::pair<QString, QColor>> entries;
    for (const QColor& colour : classColours(look))
        entries.emplace_back(qt(labels[entries.size()]), colour);
    const Numbers& values = look.layer->values;
    if (!rowsWhere(std::ssize(values), [&](int i) {
             return std::isnan(values[i]) && map.shapes[i % map.size()].exists();
         }).empty())
        entries.emplace_back(look.layer->missingLabel.empty() ? tr("No value") : qt(look.layer->missingLabel),
                             look.theme->outline);
    return entries;
}

void paintLegend(QPainter& painter, const QRectF& area, const Map& map, const MapLook& look) {
    QRectF swatch(area.topLeft(), QSizeF(14, 14));
    for (const auto& [text, colour] : legendOf(map, look)) {
        painter.setPen(QPen(look.theme->outline, 0.7));
        painter.setBrush(colour);
        painter.drawRect(swatch);
        painter.setPen(look.theme->text);
        painter.drawText(swatch.adjusted(20, 0, area.width(), 0), Qt::AlignVCenter | Qt::TextDontClip, text);
        swatch.translate(0, 20);
    }
}

int legendWidth(const QFontMetricsF& metrics, const Map& map, const MapLook& look) {
    double widest = 140;
    for (const auto& [text, colour] : legendOf(map, look))
        widest = std::max(widest, metrics.horizontalAdvance(text));
    return std::min(qRound(widest) + 24, 320);
}

} // namespace wayfold::ui
