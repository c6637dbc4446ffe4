#pragma once

#include "engine/fitting/kind.h"

namespace wayfold {

/// Every kind of study, in the order that the window lists them.
const std::vector<Kind>& kinds();
/// Throws InputError that lists the kinds.
const Kind& findKind(const std::string& id);

} // namespace wayfold
