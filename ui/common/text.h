#pragma once

#include "engine/core/files.h"
#include "engine/core/text.h"

#include <QCoreApplication>
#include <QString>

namespace wayfold::ui {

/// For code outside classes with Q_OBJECT.
inline QString tr(const char* source) {
    return QCoreApplication::translate("", source);
}

inline QString qt(const std::string& text) {
    return QString::fromStdString(text);
}

using wayfold::toPath;

inline Path toPath(const QString& name) {
    return toPath(name.toStdString());
}

/// Tooltips guess at markup, so users' text must be escaped to stay text.
inline QString plainTip(const QString& text) {
    return text.isEmpty() ? text : "<qt>" + text.toHtmlEscaped().replace('\n', "<br>") + "</qt>";
}

/// Buttons, tabs and menus take & for a shortcut.
inline QString withoutMnemonic(QString text) {
    return text.replace('&', "&&");
}

} // namespace wayfold::ui
