#include "ui/common/whole_rows.h"

#include "ui/common/theme.h"

#include <QAbstractItemView>
#include <QEvent>
#include <QPainter>

namespace wayfold::ui {
namespace {

class Blind : public QWidget {
public:
    explicit Blind(QAbstractItemView* view) : QWidget(view), view_(view) {
        resize(0, 0);
        view->viewport()->installEventFilter(this);
    }

protected:
    bool eventFilter(QObject* /*viewport*/, QEvent* event) override {
        if (event->type() == QEvent::Paint || event->type() == QEvent::Resize)
            QMetaObject::invokeMethod(this, [this] { cover(); }, Qt::QueuedConnection);
        return false;
    }

    void paintEvent(QPaintEvent* /*event*/) override { QPainter(this).fillRect(rect(), Theme::current().surface); }

private:
    void cover() {
        const QRect room = view_->viewport()->geometry();
        const QRect last = view_->visualRect(view_->indexAt({space::tight, room.height() - 1}));
        const bool isCut = last.top() > 0 && last.bottom() > room.height() + 2;
        setGeometry(isCut ? QRect(QPoint(0, room.top() + last.top()), room.bottomRight()) : QRect());
    }

    QAbstractItemView* view_;
};

} // namespace

void showWholeRows(QAbstractItemView* view) {
    new Blind(view); // The view owns it.
}

} // namespace wayfold::ui
