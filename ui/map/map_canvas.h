#pragma once

#include "ui/common/selection.h"
#include "ui/map/map_buffer.h"

#include <QTimer>
#include <QWidget>

namespace wayfold::ui {

/// The map itself. Drag or arrow keys pan, the wheel or + and - zoom, a double click or 0 resets. A click picks a
/// feature, with Ctrl one more, and a drag with Shift all in a box. Among clusters, a first click picks the cluster.
class MapCanvas : public QWidget {
    Q_OBJECT

public:
    /// Both must outlive the canvas.
    MapCanvas(const Map& map, Selection& selection);

    ~MapCanvas() override;

    void setLook(const MapLook& look);
    void zoomBy(double factor, QPointF around);
    void panBy(QPointF pixels);
    /// Pans until the feature is in view.
    void reveal(int feature);
    QPointF positionOf(int feature) const;
    /// Makes the two pan and zoom together. They must be of one size.
    void link(MapCanvas& other);
    /// Those on view.
    std::vector<MapNames::Placed> names() const;

    /// The view with its legend, for a file.
    QSize pictureSize() const;
    void paintPicture(QPainter& painter) const;

signals:
    void viewMoved();

protected:
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void hideEvent(QHideEvent* event) override;
    void leaveEvent(QEvent* event) override;
    void contextMenuEvent(QContextMenuEvent* event) override;

private:
    enum class Drag : std::uint8_t { None, Undecided, Pan, Box };

    MapLook currentLook() const;
    void resetView();
    void moveView(const QTransform& change);
    void follow(const MapCanvas& other);
    /// What a plain click on the feature picks.
    Rows pickedBy(int feature) const;

    const Map& map_;
    Selection& selection_;
    MapPainter painter_;
    MapBuffer buffer_;
    MapLook look_;
    QTransform view_;
    bool moved_ = false;
    int hovered_ = -1;
    Drag drag_ = Drag::None;
    QPointF pressedAt_;
    QPointF draggedTo_;
    /// Runs while the map is in motion.
    QTimer settling_;
};

} // namespace wayfold::ui
