#pragma once

#include "engine/core/numbers.h"

#include <string>

namespace wayfold {

/// The bytes of an OMX file of square matrices, each named and given row by row, over the zones 1, 2, 3…
std::string toOmx(const std::vector<std::pair<std::string, Numbers>>& matrices);

} // namespace wayfold
