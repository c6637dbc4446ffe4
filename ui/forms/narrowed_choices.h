#pragma once

#include "engine/core/parameters.h"

namespace wayfold::ui {

/// Whether each of its choices belongs to one value of the parameter that it is shown with, as DE-BY belongs to DE.
bool isNarrowed(const Parameter& parameter);
/// The choices that belong to that value.
std::vector<Choice> choicesWithin(const Parameter& parameter, const std::string& value);

} // namespace wayfold::ui
