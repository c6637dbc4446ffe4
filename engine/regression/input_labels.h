#pragma once

#include "engine/core/parameters.h"

namespace wayfold {

/// A kind's own `labels`, and those of the holidays and the weather among the `inputs`.
std::vector<Choice> withSharedLabels(std::vector<Choice> labels, const Strings& inputs);

} // namespace wayfold
