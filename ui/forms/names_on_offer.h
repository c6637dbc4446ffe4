#pragma once

#include "engine/core/text.h"

namespace wayfold::ui {

class FieldEditor;

/// What a column, alternative or member can be in the study as it stands.
Strings namesOnOffer(const FieldEditor& editor);

} // namespace wayfold::ui
