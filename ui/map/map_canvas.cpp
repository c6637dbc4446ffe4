#include "ui/map/map_canvas.h"

#include "ui/common/help.h"
#include "ui/common/picture_export.h"
#include "ui/common/widgets.h"
#include "ui/map/map_legend.h"

#include <QApplication>
#include <QClipboard>
#include <QMenu>
#include <QMouseEvent>
#include <QPainter>
#include <QToolTip>

#include <cmath>

namespace wayfold::ui {

MapCanvas::MapCanvas(const Map& map, Selection& selection)
    : map_(map), selection_(selection), painter_(map), buffer_(painter_), look_{.layer = map.layers.data()} {
    setObjectName("map");
    setAccessibleName(tr("Map"));
    setHelpTopic(this, {.page = "maps.md"});
    setMouseTracking(true);
    setFocusPolicy(Qt::StrongFocus);
    setAttribute(Qt::WA_OpaquePaintEvent);
    setMinimumSize(240, 200);
    settling_.setSingleShot(true);
    settling_.setInterval(200);
    connect(&settling_, &QTimer::timeout, this, qOverload<>(&QWidget::update));
    connect(&selection, &Selection::changed, this, [this] { setLook(look_); });
    connect(&TileSource::ofWindow(), &TileSource::changed, this, qOverload<>(&QWidget::update));
}

MapCanvas::~MapCanvas() {
    TileSource::ofWindow().want(this, {});
}

void MapCanvas::link(MapCanvas& other) {
    connect(&other, &MapCanvas::viewMoved, this, [this, &other] { follow(other); });
    connect(this, &MapCanvas::viewMoved, &other, [this, &other] { other.follow(*this); });
    follow(other);
}

void MapCanvas::follow(const MapCanvas& other) {
    view_ = other.view_;
    moved_ = other.moved_;
    if (other.settling_.isActive())
        settling_.start();
    update();
}

std::vector<MapNames::Placed> MapCanvas::names() const {
    return painter_.names().place(QFontMetricsF(MapNames::fontLike(font())), rect(), view_, selection_.features());
}

void MapCanvas::setLook(const MapLook& look) {
    look_ = look;
    buffer_.forget();
    update();
}

MapLook MapCanvas::currentLook() const {
    MapLook look = look_;
    look.theme = &Theme::current();
    look.selected = selection_.features();
    look.tiles = &TileSource::ofWindow();
    return look;
}

void MapCanvas::resetView() {
    view_ = painter_.fitting(rect());
    moved_ = false;
    update();
    emit viewMoved();
}

void MapCanvas::moveView(const QTransform& change) {
    view_ *= change;
    moved_ = true;
    settling_.start();
    update();
    emit viewMoved();
}

void MapCanvas::zoomBy(double factor, QPointF around) {
    const double widest = painter_.fitting(rect()).m11() / 4;
    factor = std::clamp(factor * view_.m11(), widest, std::max(widest, 10.0)) / view_.m11();
    moveView({factor, 0, 0, factor, around.x() * (1 - factor), around.y() * (1 - factor)});
}

void MapCanvas::panBy(QPointF pixels) {
    moveView(QTransform::fromTranslate(pixels.x(), pixels.y()));
}

QPointF MapCanvas::positionOf(int feature) const {
    return view_.map(QPointF(map_.shapes[feature].centre.x, map_.shapes[feature].centre.y));
}

void MapCanvas::reveal(int feature) {
    if (map_.shapes[feature].exists() && !QRectF(rect()).contains(positionOf(feature)))
        panBy(QRectF(rect()).center() - positionOf(feature));
}

void MapCanvas::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    MapLook look = currentLook();
    look.hovered = hovered_;
    look.quick = settling_.isActive() && map_.size() > 500;
    if (!settling_.isActive())
        buffer_.forget();
    const bool hasTiles = buffer_.paint(painter, *this, view_, look);
    painter_.paintMarks(painter, rect(), view_, look, hasTiles);
    // Tiles that only pass by are not asked for.
    if (TileSource& tiles = TileSource::ofWindow(); tiles.settings().isOn && isVisible())
        tiles.want(this, settling_.isActive() ? std::vector<TileId>() : painter_.ground().tilesOnView(rect(), view_));
    if (drag_ == Drag::Box) {
        painter.setPen(QPen(look.theme->accentText, 1, Qt::DashLine));
        painter.drawRect(QRectF(pressedAt_, draggedTo_));
    }
}

void MapCanvas::resizeEvent(QResizeEvent* event) {
    if (!moved_)
        resetView();
    else if (const QSizeF growth = event->size() - event->oldSize(); event->oldSize().isValid())
        view_ *= QTransform::fromTranslate(growth.width() / 2, growth.height() / 2); // The centre stays.
}

void MapCanvas::hideEvent(QHideEvent* /*event*/) {
    TileSource::ofWindow().want(this, {});
}

Rows MapCanvas::pickedBy(int feature) const {
    const Numbers& clusters = look_.layer->values;
    if (look_.layer->id != Map::clusterKey || std::isnan(clusters[feature]))
        return {feature};
    const Rows& before = selection_.features();
    const bool isInside = !before.empty() && std::all_of(before.begin(), before.end(), [&](int other) {
        return clusters[other] == clusters[feature];
    });
    return isInside ? Rows{feature}
                    : rowsWhere(map_.size(), [&](int other) { return clusters[other] == clusters[feature]; });
}

void MapCanvas::wheelEvent(QWheelEvent* event) {
    zoomBy(std::pow(1.25, event->angleDelta().y() / 120.0), event->position());
}

void MapCanvas::keyPressEvent(QKeyEvent* event) {
    constexpr double step = 40;
    const int key = event->key();
    if (key >= Qt::Key_Left && key <= Qt::Key_Down)
        panBy(step *
              QPointF((key == Qt::Key_Left) - (key == Qt::Key_Right), (key == Qt::Key_Up) - (key == Qt::Key_Down)));
    else if (key == Qt::Key_Plus || key == Qt::Key_Minus)
        zoomBy(key == Qt::Key_Plus ? 1.25 : 0.8, rect().center());
    else if (key == Qt::Key_0)
        resetView();
    else if (key == Qt::Key_Escape)
        selection_.set({});
    else
        QWidget::keyPressEvent(event);
}

void MapCanvas::mousePressEvent(QMouseEvent* event) {
    drag_ = event->button() == Qt::LeftButton ? Drag::Undecided : Drag::None;
    pressedAt_ = draggedTo_ = event->position();
}

void MapCanvas::mouseMoveEvent(QMouseEvent* event) {
    if (drag_ == Drag::Undecided &&
        (event->position() - pressedAt_).manhattanLength() >= QApplication::startDragDistance())
        drag_ = event->modifiers().testFlag(Qt::ShiftModifier) ? Drag::Box : Drag::Pan;
    if (drag_ == Drag::Pan)
        panBy(event->position() - draggedTo_);
    if (drag_ == Drag::Pan || drag_ == Drag::Box) {
        draggedTo_ = event->position();
        update();
        return;
    }
    const int feature = painter_.featureAt(event->position(), view_);
    if (std::exchange(hovered_, feature) != feature)
        update();
    QString text;
    if (feature >= 0) {
        const MapLayer& layer = *look_.layer;
        const double value = map_.valueOf(layer, feature, look_.time);
        text = qt(map_.names[feature] + '\n' + layer.title + ": " +
                  (layer.classes.empty() || std::isnan(value) ? formatNumber(value)
                                                              : layer.classes[static_cast<int>(value)]));
    }
    QToolTip::showText(event->globalPosition().toPoint(), plainTip(text), this);
}

void MapCanvas::mouseReleaseEvent(QMouseEvent* event) {
    const Drag ended = std::exchange(drag_, Drag::None);
    Rows picked = event->modifiers().testFlag(Qt::ControlModifier) ? selection_.features() : Rows();
    if (ended == Drag::Box) {
        const QRectF box = QRectF(pressedAt_, event->position()).normalized();
        for (int feature = 0; feature < map_.size(); ++feature)
            if (map_.shapes[feature].exists() && box.contains(positionOf(feature)))
                picked.push_back(feature);
    } else if (ended != Drag::Undecided) {
        return;
    } else if (const int feature = painter_.featureAt(event->position(), view_);
               feature >= 0 && std::erase(picked, feature) == 0) {
        const Rows more = event->modifiers().testFlag(Qt::ControlModifier) ? Rows{feature} : pickedBy(feature);
        picked.insert(picked.end(), more.begin(), more.end());
    }
    selection_.set(std::move(picked));
    update();
}

void MapCanvas::mouseDoubleClickEvent(QMouseEvent* /*event*/) {
    resetView();
}

void MapCanvas::leaveEvent(QEvent* /*event*/) {
    hovered_ = -1;
    update();
}

QSize MapCanvas::pictureSize() const {
    return size() + QSize(legendWidth(QFontMetricsF(font()), map_, currentLook()) + 2 * space::normal, 0);
}

void MapCanvas::paintPicture(QPainter& painter) const {
    const MapLook look = currentLook();
    painter.fillRect(QRect({}, pictureSize()), look.theme->surface);
    painter.setFont(font());
    painter_.paint(painter, rect(), view_, look);
    const QRectF side(width() + space::normal, space::normal, pictureSize().width() - width() - 2 * space::normal,
                      height());
    painter.setPen(look.theme->text);
    const QString title =
        qt(map_.isTimed(*look.layer) ? look.layer->title + "\n" + map_.times[look.time] : look.layer->title);
    QRectF taken;
    painter.drawText(side, Qt::TextWordWrap, title, &taken);
    paintLegend(painter, side.translated(0, taken.height() + space::wide), map_, look);
}

void MapCanvas::contextMenuEvent(QContextMenuEvent* event) {
    QMenu menu;
    addPictureActions(
        menu, this, "map", pictureSize(), [this](QPainter& painter) { paintPicture(painter); },
        [this] { return map_.attributes.table; });
    menu.addAction(tr("Reset the view"), this, &MapCanvas::resetView);
    addHelpAction(menu, this);
    menu.exec(event->globalPos());
}

} // namespace wayfold::ui
