#pragma once

#include "engine/result/figure.h"
#include "engine/table/health.h"

#include <QColor>
#include <QIcon>

namespace wayfold::ui {

/// The spacing scale, in pixels.
namespace space {
inline constexpr int tight = 4;
inline constexpr int normal = 8;
inline constexpr int wide = 12;
inline constexpr int section = 24;
} // namespace space

struct Theme {
    bool isDark = false;
    QColor window;
    QColor surface;
    QColor border;
    QColor outline;
    QColor text;
    QColor muted;
    QColor accent;
    QColor accentText;
    QColor tint;
    QColor warning;
    QColor warningFill;
    QColor error;
    QColor onAccent = Qt::white;

    static const Theme& light();
    static const Theme& dark();
    static const Theme& current();

    /// Safe for colour-blind readers.
    QColor colourOf(Colour colour) const;
    /// The colour at 0 to 1 on a sequential scale, or on a diverging one with its centre at 0.5. Grey when missing.
    QColor shade(double position, bool diverging) const;
};

/// Restyles the application. Widgets that paint themselves get a palette change event.
void applyTheme(const Theme& theme);

/// A built-in SVG icon that follows the theme.
QIcon icon(const QString& name, QColor Theme::* colour = &Theme::muted);
QIcon iconFor(Severity severity);

} // namespace wayfold::ui
