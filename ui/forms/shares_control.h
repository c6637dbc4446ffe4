#pragma once

#include "ui/forms/field_editor.h"

namespace wayfold::ui {

/// A percentage for each alternative, which the study keeps as a share.
Control sharesControl(FieldEditor& editor);

} // namespace wayfold::ui
