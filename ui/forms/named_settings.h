#pragma once

#include "ui/forms/field_editor.h"

namespace wayfold::ui {

/// Edits a map through a menu of the offered names, each of which takes one of the parameter's choices, or a number.
Control namedSettingsControl(FieldEditor& editor);

} // namespace wayfold::ui
