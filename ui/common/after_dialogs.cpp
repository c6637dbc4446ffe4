#include "ui/common/after_dialogs.h"

#include "ui/common/widgets.h"

#include <QTimer>
#include <QVariant>

#include <chrono>

namespace wayfold::ui {
namespace {

constexpr const char* retiredBehindDialog = "retiredBehindDialog";

} // namespace

void afterDialogs(QObject* owner, const std::function<void()>& act) {
    if (isInDialog())
        QTimer::singleShot(std::chrono::milliseconds(30), owner, [owner, act] { afterDialogs(owner, act); });
    else
        act();
}

void retire(QWidget* widget) {
    widget->hide();
    widget->setProperty(retiredBehindDialog, isInDialog());
    afterDialogs(widget, [widget] { widget->deleteLater(); });
}

bool isRetiredBehindDialog(const QWidget* widget) {
    return widget && (widget->property(retiredBehindDialog).toBool() || isRetiredBehindDialog(widget->parentWidget()));
}

} // namespace wayfold::ui
