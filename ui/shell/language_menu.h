#pragma once

class QMenu;

namespace wayfold::ui {

/// A submenu that stores the language for the next start.
void addLanguageMenu(QMenu& menu);

/// Makes the stored language the default locale. Call it before prepareApplication().
void adoptChosenLanguage();

} // namespace wayfold::ui
