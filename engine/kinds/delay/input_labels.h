#pragma once

#include "engine/core/parameters.h"

namespace wayfold {

/// Of the inputs that are made from running records.
std::vector<Choice> delayInputLabels();

} // namespace wayfold
