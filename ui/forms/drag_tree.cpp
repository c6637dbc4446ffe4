#include "ui/forms/drag_tree.h"

#include <QApplication>
#include <QMouseEvent>
#include <QStyledItemDelegate>

namespace wayfold::ui {

namespace {

/// Rows that are easy to hit with the pointer.
class RoomyRows : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    QSize sizeHint(const QStyleOptionViewItem& option, const QModelIndex& index) const override {
        return QStyledItemDelegate::sizeHint(option, index).expandedTo({0, DragTree::rowHeight});
    }
};

} // namespace

DragTree::DragTree(const QString& name, const QString& accessibleName, Drop drop) : drop_(std::move(drop)) {
    setObjectName(name);
    setAccessibleName(accessibleName);
    setItemDelegate(new RoomyRows(this));
    setHeaderHidden(true);
    setItemsExpandable(false);
    setRootIsDecorated(false);
    setSelectionMode(ExtendedSelection);
}

bool DragTree::isDragging(const QMouseEvent& event) const {
    return pressed_.isValid() && (event.pos() - pressedAt_).manhattanLength() >= QApplication::startDragDistance();
}

void DragTree::mousePressEvent(QMouseEvent* event) {
    QTreeWidget::mousePressEvent(event);
    pressedAt_ = event->pos();
    pressed_ = event->button() == Qt::LeftButton ? indexAt(pressedAt_) : QModelIndex();
}

void DragTree::mouseMoveEvent(QMouseEvent* event) {
    if (!isDragging(*event))
        return;
    viewport()->setCursor(Qt::ClosedHandCursor);
    // The item under the pointer lights up beside the dragged one, and the list scrolls along.
    QTreeWidgetItem* target = itemAt(event->pos());
    clearSelection();
    itemFromIndex(pressed_)->setSelected(true);
    if (target) {
        target->setSelected(true);
        scrollToItem(target);
    }
}

void DragTree::mouseReleaseEvent(QMouseEvent* event) {
    viewport()->unsetCursor();
    QTreeWidgetItem* dragged = isDragging(*event) ? itemFromIndex(pressed_) : nullptr;
    QTreeWidgetItem* target = itemAt(event->pos());
    pressed_ = QModelIndex();
    if (dragged && dragged != target)
        drop_(*dragged, target);
    else
        QTreeWidget::mouseReleaseEvent(event);
}

} // namespace wayfold::ui
