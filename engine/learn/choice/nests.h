#pragma once

#include "engine/core/value.h"

namespace wayfold {

/// Each alternative's position among the `nests`, or -1 for one that stands alone. Throws InputError unless there is a
/// nest, and each holds two or more alternatives of its own, but not all.
std::vector<int> nestOfEach(const Value& nests, const Strings& alternatives);

} // namespace wayfold
