#pragma once

#include "engine/core/parameters.h"

namespace wayfold::ui {

class FieldEditor;
class StudyDocument;

/// What people read for the model or ensemble of that name.
std::string labelOfEntry(const StudyDocument& document, const std::string& name);
/// What a column, alternative or member can be in the study as it stands.
Strings namesOnOffer(const FieldEditor& editor);
/// The parameter's own choices, or else those names.
std::vector<Choice> choicesOnOffer(const FieldEditor& editor);

} // namespace wayfold::ui
