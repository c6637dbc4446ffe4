#pragma once

class QObject;

namespace wayfold::ui {

/// Call once, after the QApplication exists: sets its names, font and language.
void prepareApplication();

/// Of the default locale, for as long as `owner` lives.
void installTranslators(QObject& owner);

} // namespace wayfold::ui
