#pragma once

#include "engine/kinds/choice/views.h"

namespace wayfold {

/// By the words of an attribute's name.
bool namesTime(const std::string& attribute);
bool namesCost(const std::string& attribute);

} // namespace wayfold
