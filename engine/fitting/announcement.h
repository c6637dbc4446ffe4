#pragma once

#include "engine/fitting/fitting.h"

namespace wayfold {

/// Tells `context.onStanding`, if there is one, how the predictions of a fit on `fold` score. They are empty after a
/// failure.
void announce(const std::string& label, const Matrix& predictions, const Dataset& data, const Fold& fold,
              const RunContext& context);

} // namespace wayfold
