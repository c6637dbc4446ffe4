#include "ui/map/map_painter.h"

#include "engine/result/forecast_flows.h"
#include "ui/common/text.h"
#include "ui/map/map_legend.h"

#include <QPainter>

#include <cmath>

namespace wayfold::ui {
namespace {

constexpr double dotRadius = 5;

QPointF pointOf(Point point) {
    return {point.x, point.y};
}

double distanceToSegment(QPointF point, QPointF from, QPointF to) {
    const QPointF along = to - from;
    const double squared = QPointF::dotProduct(along, along);
    const double share = squared > 0 ? std::clamp(QPointF::dotProduct(point - from, along) / squared, 0.0, 1.0) : 0;
    return QLineF(point, from + share * along).length();
}

/// Douglas and Peucker's simplification: adds what lies between two kept points, and then the last.
void addSimplified(QPainterPath& path, const Ring& ring, double tolerance) {
    path.moveTo(pointOf(ring.front()));
    std::vector<std::size_t> ends = {ring.size() - 1, ring.size() * 2 / 3,
                                     ring.size() / 3}; // At least a triangle stays.
    for (std::size_t first = 0; !ends.empty();) {
        std::size_t farthest = first;
        double largest = tolerance;
        for (std::size_t i = first + 1; i < ends.back(); ++i) {
            if (const double distance =
                    distanceToSegment(pointOf(ring[i]), pointOf(ring[first]), pointOf(ring[ends.back()]));
                distance > largest) {
                largest = distance;
                farthest = i;
            }
        }
        if (farthest != first) {
            ends.push_back(farthest);
        } else {
            path.lineTo(pointOf(ring[first = ends.back()]));
            ends.pop_back();
        }
    }
}

QPen cosmetic(const QColor& colour, double width) {
    QPen pen(colour, width, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin);
    pen.setCosmetic(true);
    return pen;
}

QColor blended(const QColor& colour, const QColor& ground, double share) {
    const auto mix = [share](int a, int b) { return qRound(std::lerp(b, a, share)); };
    return {mix(colour.red(), ground.red()), mix(colour.green(), ground.green()), mix(colour.blue(), ground.blue())};
}

/// It bends to one side, apart from the flow back. An arrowhead of that length halfway says where it leads.
QPainterPath flowArc(QPointF from, QPointF to, double arrowhead) {
    const QPointF along = to - from;
    const QPointF aside(along.y(), -along.x());
    QPainterPath arc(from);
    arc.quadTo(from + along / 2 + aside / 5, to);
    if (const double length = QLineF(from, to).length(); arrowhead > 0 && length > 2 * arrowhead) {
        const QPointF tip = from + along / 2 + aside / 10;
        for (const double side : {-0.6, 0.6}) {
            arc.moveTo(tip);
            arc.lineTo(tip + (side * aside - along) * arrowhead / length);
        }
    }
    return arc;
}

std::vector<QRectF> boxesOf(const Map& map) {
    std::vector<QRectF> boxes;
    for (const Shape& shape : map.shapes) {
        const Bounds box = shape.bounds();
        boxes.push_back(
            box.isEmpty() ? QRectF()
                          : QRectF(QPointF(box.left, box.bottom), QPointF(box.right, box.top)).adjusted(-1, -1, 1, 1));
    }
    return boxes;
}

void paintAttribution(QPainter& painter, const QRectF& area, const QString& text, const Theme& theme) {
    const int flags = Qt::AlignRight | Qt::AlignTop | Qt::TextWordWrap;
    const QRectF box = painter.boundingRect(area.adjusted(space::tight, 0, -space::tight, 0), flags, text);
    painter.fillRect(box.adjusted(-space::tight, 0, space::tight, 0), theme.surface);
    painter.setPen(theme.text);
    painter.drawText(box, flags, text);
}

void paintScaleBar(QPainter& painter, const QRectF& area, double pixelsPerMetre, const Theme& theme) {
    const double most = std::min(120.0, area.width() / 3) / pixelsPerMetre;
    const double decade = std::pow(10, std::floor(std::log10(most)));
    const double metres = decade * (most >= 5 * decade ? 5 : most >= 2 * decade ? 2 : 1);
    const QPointF left = area.bottomLeft() + QPointF(space::wide, -space::wide);
    const QPointF right = left + QPointF(metres * pixelsPerMetre, 0);
    painter.fillRect(QRectF(left + QPointF(-6, -22), right + QPointF(6, 6)), theme.surface);
    painter.setPen(QPen(theme.text, 1.2));
    painter.drawPolyline(QPolygonF({left - QPointF(0, 4), left, right, right - QPointF(0, 4)}));
    painter.drawText(QRectF(left - QPointF(0, 22), right - QPointF(0, 2)), Qt::AlignCenter | Qt::TextDontClip,
                     metres >= 1000 ? tr("%1 km").arg(metres / 1000) : tr("%1 m").arg(metres));
}

} // namespace

MapPainter::MapPainter(const Map& map) : map_(map), boxes_(boxesOf(map)), ground_(map), names_(map, boxes_) {}

QTransform MapPainter::fitting(const QRectF& area) const {
    return fittingBoxes(area, boxes_);
}

QTransform MapPainter::fitting(const QRectF& area, const MapLayer& layer) const {
    std::vector<QRectF> ends;
    for (const MapFlow& flow : flowsToDraw(map_, layer, {}))
        if (map_.shapes[flow.from].exists() && map_.shapes[flow.to].exists())
            ends.insert(ends.end(), {boxes_[flow.from], boxes_[flow.to]});
    return fittingBoxes(area, ends.empty() ? boxes_ : ends);
}

QTransform MapPainter::fittingBoxes(const QRectF& area, const std::vector<QRectF>& boxes) const {
    QRectF whole;
    for (const QRectF& box : boxes)
        whole |= box;
    const bool hasDots = !map_.labels.empty() ||
                         (!map_.shapes.empty() && map_.shapes.front().exists() && map_.shapes.front().rings.empty());
    const double margin = hasDots ? 48 : space::wide;
    const double scale = std::min(std::max(area.width() - 2 * margin, 1.0) / std::max(whole.width(), 200.0),
                                  std::max(area.height() - 2 * margin, 1.0) / std::max(whole.height(), 200.0));
    return {scale,
            0,
            0,
            -scale,
            area.center().x() - scale * whole.center().x(),
            area.center().y() + scale * whole.center().y()};
}

const std::vector<QPainterPath>& MapPainter::outlinesFor(const QTransform& view) const {
    const int level = std::max(0, static_cast<int>(std::floor(std::log2((map_.isLines ? 0.2 : 0.7) / view.m11()))));
    std::vector<QPainterPath>& paths = outlines_[level];
    for (std::size_t feature = paths.size(); feature < map_.shapes.size(); ++feature) {
        QPainterPath& path = paths.emplace_back();
        for (const Ring& ring : map_.shapes[feature].rings)
            addSimplified(path, ring, std::ldexp(1, level));
    }
    return paths;
}

void MapPainter::paintFeature(QPainter& painter, int feature, const QTransform& view, const QColor& fill,
                              const QPen& edge) const {
    const Shape& shape = map_.shapes[feature];
    if (!shape.exists())
        return;
    painter.setPen(edge);
    painter.setBrush(fill.isValid() ? QBrush(fill) : Qt::NoBrush);
    if (shape.rings.empty()) {
        painter.drawEllipse(view.map(pointOf(shape.centre)), dotRadius, dotRadius);
    } else if (map_.isLines) {
        const QPainterPath track = view.map(outlinesFor(view)[feature]);
        const double width = map_.labels.empty() ? 2.5 : 3.5;
        if (edge.widthF() > 1 || !map_.labels.empty())
            painter.strokePath(track, cosmetic(edge.color(), width + 2 * edge.widthF()));
        painter.strokePath(track, cosmetic(fill, width));
    } else {
        painter.drawPath(view.map(outlinesFor(view)[feature]));
    }
}

void MapPainter::paintConnections(QPainter& painter, const QTransform& view, const MapLook& look) const {
    const auto centre = [&](int feature) { return view.map(pointOf(map_.shapes[feature].centre)); };
    const auto placed = [&](int a, int b) { return map_.shapes[a].exists() && map_.shapes[b].exists(); };
    QList<QLineF> links;
    if (look.links)
        for (int a = 0; a < map_.links.size(); ++a)
            for (const int b : map_.links.neighbours[a])
                if (a < b && placed(a, b))
                    links << QLineF(centre(a), centre(b));
    painter.setPen(cosmetic(Theme::light().text, 1));
    painter.drawLines(links);
    if (!look.flows)
        return;
    const std::vector<MapFlow> flows = flowsToDraw(map_, *look.layer, look.selected);
    const bool haveOneOrigin = look.selected.size() == 1;
    for (const auto& [from, to, trips] : flows) {
        if (!placed(from, to))
            continue;
        const double width = 0.8 + 3 * trips / flows.front().trips;
        const QPainterPath arc = flowArc(centre(from), centre(to), haveOneOrigin ? 0 : 3 + width);
        painter.strokePath(arc, QPen(Qt::white, width + 1.6, Qt::SolidLine, Qt::RoundCap));
        painter.strokePath(arc, QPen(Qt::black, width, Qt::SolidLine, Qt::RoundCap)); // No palette has it.
    }
}

QColor MapPainter::fillOf(int feature, const MapLook& look, const std::vector<QColor>& colours) const {
    const int shade = look.layer->classOf(map_.valueOf(*look.layer, feature, look.time), look.breaks);
    return shade < 0 ? look.theme->outline : colours[shade];
}

void MapPainter::paintFeatures(QPainter& painter, const QRectF& area, const QTransform& view, const MapLook& look,
                               double opacity) const {
    const std::vector<QColor> colours = classColours(look);
    const QRectF visible = view.inverted().mapRect(area.adjusted(-8, -8, 8, 8));
    const QPen edge = cosmetic(QColor(40, 50, 60, map_.size() > 1000 ? 60 : 120), map_.size() > 1000 ? 0.5 : 0.8);
    for (int feature = 0; feature < map_.size(); ++feature) {
        if (!visible.intersects(boxes_[feature]))
            continue;
        QColor fill = fillOf(feature, look, colours);
        if (look.selected.size() > 1 && !std::binary_search(look.selected.begin(), look.selected.end(), feature))
            fill = blended(fill, look.theme->surface, 0.25);
        if (!map_.isLines && !map_.shapes[feature].rings.empty())
            fill.setAlphaF(static_cast<float>(opacity));
        paintFeature(painter, feature, view, fill, edge);
    }
}

/// Black inside white, so that one of the two stands out against any colour.
void MapPainter::paintPicked(QPainter& painter, const QTransform& view, const MapLook& look) const {
    constexpr std::size_t mostOutlined = 200; // More stand out by the dimming alone.
    const std::vector<QColor> colours = classColours(look);
    const auto outline = [&](int feature, const QColor& colour, double width) {
        paintFeature(painter, feature, view, map_.isLines ? fillOf(feature, look, colours) : QColor(),
                     cosmetic(colour, width));
    };
    if (look.selected.size() == 1) {
        outline(look.selected.front(), Qt::white, 6);
        outline(look.selected.front(), Qt::black, 3);
    } else if (look.selected.size() <= mostOutlined) {
        for (const int feature : look.selected)
            outline(feature, look.theme->text, 1.2);
    }
    if (look.hovered >= 0)
        outline(look.hovered, look.theme->accentText, 2);
}

void MapPainter::paintNames(QPainter& painter, const QRectF& area, const QTransform& view, const MapLook& look) const {
    painter.setPen(QPen(look.theme->text, 1.2));
    painter.setBrush(look.theme->surface);
    // The stops of a bus line would hide it, so they get their dots only once the view has room for them.
    constexpr double pixelsForEachDot = 3'500;
    std::vector<QPointF> dots =
        transformed(map_.labels, [&](const auto& label) { return view.map(pointOf(label.first)); });
    std::erase_if(dots, [&](const QPointF& dot) { return !area.contains(dot); });
    if (static_cast<double>(dots.size()) * pixelsForEachDot <= area.width() * area.height())
        for (const QPointF& dot : dots)
            painter.drawEllipse(dot, 3.5, 3.5);
    MapNames::paint(painter, names_.place(QFontMetricsF(painter.font()), area, view, look.selected), *look.theme);
}

void MapPainter::paint(QPainter& painter, const QRectF& area, const QTransform& view, const MapLook& look) const {
    const bool hasTiles = paintBase(painter, area, area, view, look);
    paintMarks(painter, area, view, look, hasTiles);
}

bool MapPainter::paintBase(QPainter& painter, const QRectF& area, const QRectF& part, const QTransform& view,
                           const MapLook& look) const {
    const Theme& theme = *look.theme;
    painter.save();
    painter.setClipRect(part);
    painter.setRenderHint(QPainter::SmoothPixmapTransform, !look.quick);
    const bool hasTiles =
        look.tiles && look.tiles->settings().isOn && ground_.paintTiles(painter, area, view, *look.tiles);
    if (hasTiles) // The streets step back.
        painter.fillRect(
            area, QColor(theme.surface.red(), theme.surface.green(), theme.surface.blue(), theme.isDark ? 130 : 60));
    painter.setRenderHint(QPainter::Antialiasing, !look.quick);
    const bool hasBackdrop = ground_.paintBackdrop(painter, area, view, theme);
    paintFeatures(painter, part, view, look, hasTiles || hasBackdrop ? 0.72 : 1);
    painter.restore();
    return hasTiles;
}

void MapPainter::paintMarks(QPainter& painter, const QRectF& area, const QTransform& view, const MapLook& look,
                            bool hasTiles) const {
    const Theme& theme = *look.theme;
    painter.save();
    painter.setClipRect(area);
    painter.setFont(MapNames::fontLike(painter.font()));
    painter.setRenderHint(QPainter::Antialiasing);
    paintConnections(painter, view, look);
    paintPicked(painter, view, look);
    paintNames(painter, area, view, look);
    paintScaleBar(painter, area, view.m11(), theme);
    if (hasTiles)
        paintAttribution(painter, area, look.tiles->settings().attribution, theme);
    painter.restore();
}

int MapPainter::featureAt(const QPointF& position, const QTransform& view) const {
    const QPointF place = view.inverted().map(position);
    int nearest = -1;
    double least = dotRadius + 3;
    for (int feature = map_.size() - 1; feature >= 0; --feature) {
        const Shape& shape = map_.shapes[feature];
        if (!shape.exists())
            continue;
        if (!shape.rings.empty() && !map_.isLines) {
            if (boxes_[feature].contains(place) && shape.contains({place.x(), place.y()}))
                return feature;
            continue;
        }
        const Ring& line = map_.isLines ? shape.rings[0] : Ring(2, shape.centre);
        for (std::size_t i = 1; i < line.size(); ++i) {
            const QPointF from = view.map(pointOf(line[i - 1]));
            const QPointF to = view.map(pointOf(line[i]));
            if (const double distance = distanceToSegment(position, from, to); distance < least) {
                least = distance;
                nearest = feature;
            }
        }
    }
    return nearest;
}

} // namespace wayfold::ui
