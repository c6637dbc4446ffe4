#pragma once

#include "ui/forms/field_editor.h"

namespace wayfold::ui {

/// Edits a map through a menu of its possible keys: the parameter's choices, each of which takes a list of values, or
/// else the data's columns, each of which takes a formula.
Control namedValuesControl(FieldEditor& editor);

} // namespace wayfold::ui
