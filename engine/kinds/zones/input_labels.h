#pragma once

#include "engine/core/parameters.h"

namespace wayfold {

std::vector<Choice> zoneInputLabels();

} // namespace wayfold
