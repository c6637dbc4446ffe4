#pragma once

#include <QTreeWidget>
#include <functional>

namespace wayfold::ui {

/// A tree in which an item is dragged onto another, or onto the empty space. What follows is up to its owner.
class DragTree : public QTreeWidget {
public:
    /// `target` is null for the empty space.
    using Drop = std::function<void(QTreeWidgetItem& dragged, QTreeWidgetItem* target)>;

    static constexpr int rowHeight = 26;

    DragTree(const QString& name, const QString& accessibleName, Drop drop);

protected:
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;

private:
    bool isDragging(const QMouseEvent& event) const;

    Drop drop_;
    QPersistentModelIndex pressed_;
    QPoint pressedAt_;
};

} // namespace wayfold::ui
