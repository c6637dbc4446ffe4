#pragma once

#include "ui/forms/field_editor.h"

namespace wayfold::ui {

/// The keys of a join: a menu of the file's columns, each of which opens the columns of the data.
Control keyPairsControl(FieldEditor& editor);

} // namespace wayfold::ui
