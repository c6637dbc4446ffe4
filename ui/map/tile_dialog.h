#pragma once

class QWidget;

namespace wayfold::ui {

/// Lets the user turn street tiles on or off, and change their address.
void editTileSettings(QWidget* parent);

} // namespace wayfold::ui
