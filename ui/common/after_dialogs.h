#pragma once

#include <functional>

class QObject;
class QWidget;

// Tasks end while dialogs and menus are open. What such a dialog came from, or is about, must stay until it has closed.
namespace wayfold::ui {

/// Acts at once, or else as soon as no dialog or menu is open; never, if `owner` dies first.
void afterDialogs(QObject* owner, const std::function<void()>& act);

/// Hides the widget, and deletes it once control is back in the event loop and no dialog or menu is open.
void retire(QWidget* widget);
/// It, or a widget around it, was retired while a dialog was open. The answer to that dialog still counts.
bool isRetiredBehindDialog(const QWidget* widget);

} // namespace wayfold::ui
