#pragma once

#include "ui/forms/field_editor.h"

namespace wayfold::ui {

/// The tree of a nested logit, in which alternatives and nests are dragged onto each other.
Control nestsControl(FieldEditor& editor);

} // namespace wayfold::ui
