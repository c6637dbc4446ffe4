#include "ui/common/list_search.h"

#include "ui/common/text.h"
#include "ui/common/widgets.h"

#include <QApplication>
#include <QComboBox>
#include <QKeyEvent>
#include <QLineEdit>
#include <QListWidget>
#include <QMenu>
#include <QMouseEvent>
#include <QScreen>
#include <QWidgetAction>
#include <memory>

namespace wayfold::ui {
namespace {

QLineEdit* newSearchBox() {
    auto* search = new QLineEdit;
    search->setObjectName("listSearch");
    search->setPlaceholderText(tr("Type to search"));
    search->setAccessibleName(tr("Type to search"));
    return search;
}

class SearchableComboBox : public QComboBox {
public:
    void showPopup() override {
        const bool isLong = count() >= fewestItemsToSearch;
        if (isLong && !search_)
            addSearch();
        if (search_) {
            search_->clear();
            search_->setVisible(isLong);
        }
        QComboBox::showPopup();
        if (isLong)
            widenPopup();
    }

protected:
    /// The list keeps the focus, so that the arrow keys and Enter still work.
    bool eventFilter(QObject* watched, QEvent* event) override {
        if (event->type() != QEvent::KeyPress || !search_->isVisible())
            return QComboBox::eventFilter(watched, event);
        const auto* key = static_cast<QKeyEvent*>(event);
        if (key->key() == Qt::Key_Backspace)
            search_->backspace();
        else if (!key->text().isEmpty() && key->text().front().isPrint())
            search_->insert(key->text());
        else
            return false;
        return true;
    }

private:
    void addSearch() {
        search_ = searchBoxFor(static_cast<QListView*>(view()));
        search_->setFocusPolicy(Qt::NoFocus);
        search_->setAttribute(Qt::WA_NoMousePropagation); // A click beside the list would close it.
        static_cast<QBoxLayout*>(view()->parentWidget()->layout())->insertWidget(0, search_);
        view()->installEventFilter(this);
    }

    void widenPopup() {
        constexpr int leastWidth = 240;
        QWidget* popup = view()->parentWidget();
        popup->resize(std::max(popup->width(), leastWidth), popup->height());
        popup->move(std::min(popup->x(), screen()->availableGeometry().right() - popup->width()), popup->y());
    }

    QLineEdit* search_ = nullptr;
};

/// Qt reports no press on a tick box, so this watches the mouse itself.
class LabelTicker : public QObject {
public:
    explicit LabelTicker(QListWidget* list) : QObject(list), list_(list) {
        list->viewport()->installEventFilter(this);
        connect(list, &QListWidget::itemClicked, this, [this](QListWidgetItem* item) {
            if (item->checkState() == atPress_) // The click missed the box itself.
                item->setCheckState(atPress_ == Qt::Checked ? Qt::Unchecked : Qt::Checked);
        });
    }

protected:
    bool eventFilter(QObject* /*viewport*/, QEvent* event) override {
        if (event->type() == QEvent::MouseButtonPress || event->type() == QEvent::MouseButtonDblClick)
            if (const QListWidgetItem* item = list_->itemAt(static_cast<QMouseEvent*>(event)->pos()))
                atPress_ = item->checkState();
        return false;
    }

private:
    QListWidget* list_;
    Qt::CheckState atPress_ = Qt::Unchecked;
};

} // namespace

void tickOnClick(QListWidget* list) {
    new LabelTicker(list); // The list owns it.
}

QComboBox* searchableComboBox() {
    return new SearchableComboBox;
}

QLineEdit* searchBoxFor(QListView* list) {
    QLineEdit* search = newSearchBox();
    QObject::connect(search, &QLineEdit::textChanged, list, [list](const QString& wanted) {
        QModelIndex first;
        for (int row = list->model()->rowCount() - 1; row >= 0; --row) {
            const QModelIndex item = list->model()->index(row, 0);
            list->setRowHidden(row, !item.data().toString().contains(wanted, Qt::CaseInsensitive));
            first = list->isRowHidden(row) ? first : item;
        }
        if (!wanted.isEmpty())
            list->setCurrentIndex(first);
    });
    return search;
}

void addSearchTo(QMenu& menu) {
    const QList<QAction*> items = menu.actions();
    if (items.size() < fewestItemsToSearch)
        return;
    QAction* more = menu.addAction(QString());
    more->setEnabled(false);
    const auto narrow = [items, more](const QString& wanted) {
        int matches = 0;
        for (QAction* item : items)
            item->setVisible(item->text().contains(wanted, Qt::CaseInsensitive) && ++matches <= fewestItemsToSearch);
        more->setText(tr("%1 more. Type to find them.").arg(matches - fewestItemsToSearch));
        more->setVisible(matches > fewestItemsToSearch);
    };
    narrow({});
    QLineEdit* search = newSearchBox();
    QObject::connect(search, &QLineEdit::textChanged, more, narrow);
    auto* holder = new QWidgetAction(&menu);
    holder->setDefaultWidget(search);
    menu.insertAction(items.front(), holder);
    search->setFocus();
}

void fillWithTicks(QMenu& menu, const std::vector<TickedItem>& items) {
    menu.clear();
    if (std::ssize(items) < fewestItemsToSearch) {
        for (const TickedItem& item : items) {
            QAction* action = menu.addAction(withoutMnemonic(item.text), item.toggle);
            action->setCheckable(true);
            action->setChecked(item.isTicked);
        }
        return;
    }
    auto* list = new QListWidget;
    list->setObjectName("tickList");
    list->setAccessibleName(menu.parentWidget()->accessibleName());
    list->setFixedSize(280, 320);
    for (const TickedItem& item : items)
        (new QListWidgetItem(item.text, list))->setCheckState(item.isTicked ? Qt::Checked : Qt::Unchecked);
    tickOnClick(list);
    // Queued, since an item may open a dialog, and the menu should be gone by then.
    QObject::connect(list, &QListWidget::itemChanged, &menu, [&menu, list, items](QListWidgetItem* item) {
        while (QWidget* popup = QApplication::activePopupWidget()) // It may be one within another.
            popup->close();
        QMetaObject::invokeMethod(
            &menu, [toggle = items[list->row(item)].toggle, isOn = item->checkState() == Qt::Checked] { toggle(isOn); },
            Qt::QueuedConnection);
    });
    QLineEdit* search = searchBoxFor(list);
    QObject::connect(search, &QLineEdit::returnPressed, list, [list] {
        if (QListWidgetItem* item = list->currentItem())
            item->setCheckState(item->checkState() == Qt::Checked ? Qt::Unchecked : Qt::Checked);
    });
    auto* holder = new QWidgetAction(&menu);
    holder->setDefaultWidget(frame("plain", column({search, list}, space::tight, space::tight)));
    menu.addAction(holder);
    search->setFocus();
}

} // namespace wayfold::ui
