#pragma once

#include "engine/core/parameters.h"

namespace wayfold {

/// `names` are the features, whose lags depend on the data.
std::vector<Choice> speedInputLabels(const Strings& names);

} // namespace wayfold
