#pragma once

#include <QStringList>
#include <functional>

class QComboBox;
class QLineEdit;
class QListView;
class QListWidget;
class QMenu;

namespace wayfold::ui {

/// Shorter lists are taken in at a glance.
inline constexpr int fewestItemsToSearch = 13;

/// A drop-down whose list, once it is long, has a search box that takes what is typed.
QComboBox* searchableComboBox();

/// Hides the items of `list` that lack the text in the box that it gives.
QLineEdit* searchBoxFor(QListView* list);

/// Lets a click anywhere on an item tick it.
void tickOnClick(QListWidget* list);

/// A long menu then shows only its first few items that hold the text of a search box.
void addSearchTo(QMenu& menu);

struct TickedItem {
    QString text;
    bool isTicked = false;
    std::function<void(bool)> toggle;
};

/// Fills a menu with items to tick. Many of them come as a list that scrolls, under a search box.
void fillWithTicks(QMenu& menu, const std::vector<TickedItem>& items);

} // namespace wayfold::ui
