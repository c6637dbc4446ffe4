#pragma once

#include "ui/forms/field_editor.h"

class QComboBox;

namespace wayfold::ui {

/// Selects `current`, which joins the choices if they lack it.
void showChoices(QComboBox* box, const std::vector<Choice>& choices, const std::string& current);

// Among the parameter's choices, or else the names that the study offers.
Control choiceControl(FieldEditor& editor);
Control checklistControl(FieldEditor& editor);

/// Offers the parameter's choices, and takes any other text that is typed.
Control openChoiceControl(FieldEditor& editor);

} // namespace wayfold::ui
