#pragma once

#include "engine/series/inputs.h"

namespace wayfold {

/// Inputs that are relative to each series' recent level, so that models carry over to a level that they have not seen.
/// The first is the last known value. `history` must outlive them.
InputGroup levelInputs(const History& history);

/// The key that asks for them.
void describeFollowingLevel(Binder& binder, bool& follows);

} // namespace wayfold
