#pragma once

namespace wayfold::ui {

/// Call once, after the QApplication exists: sets its names, font and language.
void prepareApplication();

} // namespace wayfold::ui
