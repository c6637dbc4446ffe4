#pragma once

#include <QFont>
#include <QString>

namespace wayfold::ui {

/// Shaping joins Arabic letters and places accents. It is slow with Inter, whose ligatures also spoil a search in a
/// PDF, so this turns it on only where `text` needs it.
QFont fontFor(const QString& text, QFont font);

/// Most of its letters run from right to left.
bool readsLeftwards(const QString& text);
/// With marks that keep a name from right to left from dragging the numbers and brackets beside it along.
/// `isLeftwards` is the direction of its paragraph.
QString inReadingOrder(const QString& text, bool isLeftwards);
inline QString inReadingOrder(const QString& text) {
    return inReadingOrder(text, readsLeftwards(text));
}

/// Those that no installed font has, each once.
QStringList charactersWithoutAFont(const QString& text);

} // namespace wayfold::ui
