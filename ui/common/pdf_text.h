#pragma once

#include <QByteArray>

namespace wayfold::ui {

/// Where characters share a glyph, Qt writes the one with the lowest code as the glyph's text, so that a copy or a
/// search finds “ˮ” for a closing quote. This puts the usual characters back.
QByteArray withUsualCharacters(QByteArray pdf);

} // namespace wayfold::ui
