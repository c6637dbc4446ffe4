#pragma once

#include "engine/core/parameters.h"

namespace wayfold::ui {

class FieldEditor;

/// What a column, alternative or member can be in the study as it stands.
Strings namesOnOffer(const FieldEditor& editor);
/// The parameter's own choices, or else those names.
std::vector<Choice> choicesOnOffer(const FieldEditor& editor);

} // namespace wayfold::ui
