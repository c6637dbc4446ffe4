#include "ui/map/map_names.h"

#include "ui/common/text.h"

#include <QPainter>
#include <algorithm>
#include <optional>

namespace wayfold::ui {

namespace {

/// For a box that is centred on its dot: the first place beside the dot where it covers none of the `dots`.
std::optional<QRectF> roomBeside(const QRectF& box, const std::vector<QPointF>& dots, const QRectF& area) {
    constexpr double clearance = 7; // A dot's radius, and a little more.
    const double across = box.width() / 2 + clearance + 1;
    const double down = box.height() / 2 + clearance + 1;
    for (const QPointF& shift : {QPointF(across, 0), QPointF(-across, 0), QPointF(0, -down), QPointF(0, down)}) {
        const QRectF beside = box.translated(shift);
        const QRectF claimed = beside.adjusted(-clearance, -clearance, clearance, clearance);
        if (area.contains(beside) &&
            std::ranges::none_of(dots, [&](const QPointF& dot) { return claimed.contains(dot); }))
            return beside;
    }
    return std::nullopt;
}

} // namespace

MapNames::MapNames(const Map& map, const std::vector<QRectF>& boxes) {
    for (const auto& [point, text] : map.labels)
        names_.push_back({qt(text), {point.x, point.y}});
    if (!map.isLines)
        for (int feature = 0; feature < std::ssize(map.names); ++feature)
            if (const Shape& shape = map.shapes[feature]; shape.exists())
                names_.push_back({qt(map.names[feature]),
                                  {shape.centre.x, shape.centre.y},
                                  shape.rings.empty() ? QSizeF() : boxes[feature].size(),
                                  feature});
    std::stable_sort(names_.begin(), names_.end(), [](const Name& a, const Name& b) {
        return a.room.width() * a.room.height() > b.room.width() * b.room.height();
    });
}

QFont MapNames::fontLike(QFont font) {
    font.setPixelSize(11);
    return font;
}

std::vector<MapNames::Placed> MapNames::place(const QFontMetricsF& metrics, const QRectF& area, const QTransform& view,
                                              const Rows& picked) const {
    constexpr double smallestNamed = 18; // Pixels across.
    const QRectF scaleBar(area.bottomLeft() - QPointF(0, 40), QSizeF(140, 40));
    std::vector<Placed> placed;
    std::vector<QPointF> dots;
    for (const Name& name : names_)
        if (name.room.isEmpty() && area.contains(view.map(name.at)))
            dots.push_back(view.map(name.at));
    const auto tryToPlace = [&](const Name& name, bool isPicked) {
        const QPointF at = view.map(name.at);
        const QSizeF room = name.room * view.m11();
        const bool isDot = name.room.isEmpty();
        if (!area.contains(at) || (!isDot && !isPicked && std::max(room.width(), room.height()) < smallestNamed))
            return;
        if (name.width < 0)
            name.width = metrics.horizontalAdvance(name.text);
        QRectF box(0, 0, name.width + space::normal, metrics.height());
        box.moveCenter(at);
        if (isDot) {
            const std::optional<QRectF> free = roomBeside(box, dots, area);
            if (!free && !isPicked)
                return;
            box = free.value_or(box.translated(0, -box.height()));
        } else if (isPicked && room.height() < 3 * box.height()) {
            box.moveBottom(at.y() - room.height() / 2 - space::tight); // It would hide its zone.
        }
        box.moveLeft(std::max(area.left(), std::min(box.left(), area.right() - box.width())));

        // A name that spills over its zone keeps its distance, so that the colours still show.
        const bool spills = !isDot && box.width() > room.width();
        const QRectF claimed = spills ? box.adjusted(-30, -30, 30, 30) : box.adjusted(-2, -1, 2, 1);
        if (!box.intersects(scaleBar) && std::none_of(placed.begin(), placed.end(), [&](const Placed& other) {
                return other.box.intersects(claimed);
            }))
            placed.push_back({name.text, box, isPicked});
    };

    const auto isThePicked = [&](const Name& name) { return picked.size() == 1 && name.feature == picked.front(); };
    if (const auto first = std::find_if(names_.begin(), names_.end(), isThePicked); first != names_.end())
        tryToPlace(*first, true);
    for (const Name& name : names_)
        if (!isThePicked(name) &&
            (picked.size() < 2 || name.feature < 0 || std::binary_search(picked.begin(), picked.end(), name.feature)))
            tryToPlace(name, false);
    return placed;
}

void MapNames::paint(QPainter& painter, const std::vector<Placed>& names, const Theme& theme) {
    QColor veil = theme.surface;
    veil.setAlpha(190);
    for (const auto& [text, box, isPicked] : names) {
        painter.fillRect(box, isPicked ? theme.text : veil);
        painter.setPen(isPicked ? theme.surface : theme.text);
        painter.drawText(box, Qt::AlignCenter | Qt::TextSingleLine | Qt::TextDontClip, text);
    }
}

} // namespace wayfold::ui
