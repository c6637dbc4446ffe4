#pragma once

#include "ui/common/text.h"
#include "ui/common/theme.h"

#include <QBoxLayout>
#include <QLabel>
#include <QPushButton>

#include <functional>

class QComboBox;
class QScrollArea;

// Small builders, so that a layout reads like the screen. Roles are styled in resources/style.qss.
namespace wayfold::ui {

/// A widget, a layout, or `stretch`.
struct LayoutItem {
    LayoutItem() = default;
    LayoutItem(QWidget* item, int factor = 0) : widget(item), stretchFactor(factor) {}
    LayoutItem(QLayout* item, int factor = 0) : layout(item), stretchFactor(factor) {}

    QWidget* widget = nullptr;
    QLayout* layout = nullptr;
    int stretchFactor = 1;
};
inline const LayoutItem stretch;

QBoxLayout* row(std::initializer_list<LayoutItem> items, int spacing = space::normal, int margin = 0);
QBoxLayout* column(std::initializer_list<LayoutItem> items, int spacing = space::normal, int margin = 0);
/// `name` picks its style: "card", "page", "plain"…
QWidget* frame(const char* name, QLayout* layout);
QWidget* card(QLayout* layout);
QScrollArea* scrolling(QLayout* layout);
/// A step's centre, with the panel of details on its right.
QLayout* pageLayout(QWidget* centre, QLayout* details);
/// Hides and later deletes what the layout holds, so that it is safe inside their own signals.
void clearLayout(QLayout* layout);

/// Never takes its text for markup.
QLabel* label(const QString& text = {}, const char* role = "");
QLabel* paragraph(const QString& text = {}, const char* role = "");
QLabel* heading(const QString& text);
/// Shows the text, and hides the label while there is none.
void showText(QLabel* label, const QString& text);
QWidget* iconLabel(const QIcon& picture, int size = 16);

/// A paragraph behind the icon of its severity.
QBoxLayout* remark(Severity severity, const QString& text);

/// `name` is the object's name, by which tests find it.
QPushButton* button(const QString& text, const QString& name, const std::function<void()>& action,
                    const char* role = "");
QPushButton* removeButton(const QString& name, const std::function<void()>& action);
/// As narrow as its layout wants, whatever its items.
QComboBox* comboBox(const QString& name, const QString& accessibleName);
/// Leaves the wheel to the page unless the widget has the focus.
void ignoreStrayWheel(QWidget* widget);

void showError(QWidget* parent, const QString& message);
void showNote(QWidget* parent, const QString& message);
/// A dialog or a menu is open, so the widget that opened it must not be deleted.
bool isInDialog();
/// `buttons` and the answer are QMessageBox's standard buttons.
int ask(QWidget* parent, const QString& question, int buttons);
/// These start in the folder that was last used, and give nothing when cancelled.
QStringList askForFiles(QWidget* parent, const QString& title, const QString& filter);
QString askForFolder(QWidget* parent, const QString& title);
/// A name that fits no pattern of `filter` gets the suffix of `suggestedName`. Asks before it gives a file that exists.
QString askForNewFile(QWidget* parent, const QString& title, const QString& suggestedName, const QString& filter);
QString dataFileFilter();

} // namespace wayfold::ui
